#include "ui/style/ColourMap.h"

#include <vtkColorTransferFunction.h>
#include <vtkNew.h>

namespace d2t4 {

namespace {

using Stops = std::array<QRgb, 9>;

// Cynthia Brewer's RdBu and PuOr.
constexpr Stops blueRedStops{0x2166ac, 0x4393c3, 0x92c5de, 0xd1e5f0, 0xf7f7f7,
                             0xfddbc7, 0xf4a582, 0xd6604d, 0xb2182b};
constexpr Stops purpleOrangeStops{0x542788, 0x8073ac, 0xb2abd2, 0xd8daeb, 0xf7f7f7,
                                  0xfee0b6, 0xfdb863, 0xe08214, 0xb35806};
// Van der Walt and Smith's.
constexpr Stops viridisStops{0x440154, 0x472d7b, 0x3b528b, 0x2c728e, 0x21918c,
                             0x28ae80, 0x5ec962, 0xaddc30, 0xfde725};
// Nuñez, Anderton and Renslow's.
constexpr Stops cividisStops{0x00224e, 0x1a386f, 0x434e6c, 0x61656f, 0x7d7c78,
                             0x9b9476, 0xbcae6c, 0xdec958, 0xfee838};
constexpr std::array<QRgb, 2> greyStops{0x202020, 0xf7f7f7};

} // namespace

ColourMap::ColourMap(std::span<const QRgb> stops) {
    vtkNew<vtkColorTransferFunction> function;
    function->SetColorSpaceToLab();
    for (std::size_t i = 0; i < stops.size(); ++i)
        function->AddRGBPoint(static_cast<double>(i) / static_cast<double>(stops.size() - 1),
                              qRed(stops[i]) / 255.0, qGreen(stops[i]) / 255.0,
                              qBlue(stops[i]) / 255.0);
    for (int i = 0; i < size; ++i) {
        const double* rgb = function->GetColor(i / (size - 1.0));
        table_[i] = qRgb(qRound(255 * rgb[0]), qRound(255 * rgb[1]), qRound(255 * rgb[2]));
    }
}

const ColourMap& ColourMap::diverging() {
    static const ColourMap map(blueRedStops);
    return map;
}

const ColourMap& ColourMap::sequential() {
    static const ColourMap map(viridisStops);
    return map;
}

const ColourMap& ColourMap::forSigned(Palette palette) {
    static const ColourMap purpleOrange(purpleOrangeStops);
    static const ColourMap cividis(cividisStops);
    static const ColourMap grey(greyStops);
    switch (palette) {
    case Palette::PurpleOrange: return purpleOrange;
    case Palette::Viridis: return sequential();
    case Palette::Cividis: return cividis;
    case Palette::Grey: return grey;
    case Palette::Automatic:
    case Palette::BlueRed: break;
    }
    return diverging();
}

const ColourMap& ColourMap::forMagnitudes(Palette palette) {
    static const ColourMap reds(std::span<const QRgb>(blueRedStops).last(5));
    static const ColourMap oranges(std::span<const QRgb>(purpleOrangeStops).last(5));
    switch (palette) {
    case Palette::Automatic: return sequential();
    case Palette::BlueRed: return reds;
    case Palette::PurpleOrange: return oranges;
    default: return forSigned(palette);
    }
}

} // namespace d2t4

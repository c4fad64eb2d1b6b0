#include "ui/style/ColourMap.h"

#include <vtkColorTransferFunction.h>
#include <vtkNew.h>

namespace d2t4 {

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
    // Cynthia Brewer's RdBu.
    static const ColourMap map(std::array<QRgb, 9>{0x2166ac, 0x4393c3, 0x92c5de, 0xd1e5f0, 0xf7f7f7,
                                                   0xfddbc7, 0xf4a582, 0xd6604d, 0xb2182b});
    return map;
}

const ColourMap& ColourMap::sequential() {
    // Van der Walt and Smith's viridis.
    static const ColourMap map(std::array<QRgb, 9>{0x440154, 0x472d7b, 0x3b528b, 0x2c728e, 0x21918c,
                                                   0x28ae80, 0x5ec962, 0xaddc30, 0xfde725});
    return map;
}

} // namespace d2t4

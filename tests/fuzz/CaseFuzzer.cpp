#include "core/base/Compression.h"
#include "core/casefile/CaseFile.h"
#include "core/casefile/CaseText.h"
#include "core/casefile/Embedded.h"
#include "core/course/Link.h"
#include "core/course/Question.h"
#include "core/exact/Formula.h"
#include "core/formula/Number.h"
#include "core/meshfile/MeshReader.h"
#include "core/meshfile/PackedMesh.h"
#include "core/unstructured/UnstructuredGrid.h"

#include <zlib.h>

#include <cstdlib>

namespace {

using namespace d2t4;
using namespace std::string_literals;

/// Any bytes must give a case or an InputError, and a case must come back from its own file.
void tryAsCase(std::string_view bytes) {
    Case experiment;
    try {
        experiment = parseAnyCase(bytes);
        validate(experiment);
    } catch (const InputError&) {
        return;
    }
    const std::string written = formatCase(experiment);
    if (formatCase(parseCase(written)) != written)
        std::abort();
    if (embeddedCase(bytes))
        return;

    // An edit must give the wanted case, whatever the text was like.
    const CaseSource source{experiment, std::string(bytes)};
    warningsOn(source);
    experiment.title = "Edited";
    experiment.view.edges = !experiment.view.edges;
    experiment.resumeStep = 3;
    if (!experiment.events.empty())
        experiment.events.pop_back();
    if (formatCase(parseCase(rewriteCase(source, experiment).bytes)) != formatCase(experiment))
        std::abort();
}

/// Any bytes must give a value or a FormulaError within the text, and what the reader accepts,
/// muParser must compile.
void tryAsFormula(std::string_view bytes) {
    try {
        Formula{bytes}({0.3, 0.7});
    } catch (const FormulaError& error) {
        if (error.position > bytes.size() || std::string_view(error.what()).starts_with("muParser"))
            std::abort();
    }
    try {
        readNumber("it", bytes, {{0, 10}, NumberKind::Whole});
    } catch (const InputError&) {
        // As good an answer as a number.
    }
}

/// Any bytes must give an InputError, or a mesh that can be stored and cut into sound cells.
void tryAsMesh(const std::function<std::shared_ptr<const TriangleMesh>()>& read) {
    std::shared_ptr<const TriangleMesh> mesh;
    try {
        mesh = read();
    } catch (const InputError&) {
        return;
    }
    if (unpackMesh(packMesh(*mesh))->fingerprint() != mesh->fingerprint())
        std::abort();
    for (const bool ruled : {false, true}) {
        const UnstructuredGrid grid({.mesh = mesh,
                                     .refinements = ruled ? 1 : 0,
                                     .ruledWalls = std::vector(mesh->parts().walls.size(), ruled)});
        if (!(grid.stepLength() > 0 && std::isfinite(grid.stepLength())))
            std::abort();
    }
}

std::string fourBytes(std::uint64_t number) {
    return {static_cast<char>(number >> 24U), static_cast<char>(number >> 16U),
            static_cast<char>(number >> 8U), static_cast<char>(number)};
}

/// With the right checksum, which a fuzzer would never find.
std::string asPngChunk(const char* type, std::string_view data) {
    const std::string body = type + std::string(embeddedCaseName) + '\0' + std::string(data);
    return "\x89PNG\r\n\x1A\n"s + fourBytes(body.size() - 4) + body +
           fourBytes(crc32_z(0, reinterpret_cast<const Bytef*>(body.data()), body.size()));
}

} // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    const std::string_view bytes(reinterpret_cast<const char*>(data), size);
    tryAsCase(bytes);
    tryAsFormula(bytes);
    piecesOf(bytes); // It must not throw: a wrong question has a fault.
    tryAsMesh([&] { return parseMesh(bytes); });
    tryAsMesh([&] { return unpackMesh(deflated(bytes, Compression::Quick)); });
    tryAsCase(asPngChunk(size % 2 == 0 ? "iTXt" : "zTXt", bytes));
    try {
        parseLink(bytes, {}, {});
    } catch (const InputError&) {
        // As good an answer as a link.
    }
    return 0;
}

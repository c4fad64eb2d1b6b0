#include "core/casefile/Pdf.h"

#include "core/base/Compression.h"
#include "core/base/Errors.h"
#include "core/casefile/CaseFile.h"

#include <fmt/format.h>
// The C interface, since Clang cannot compile the C++ headers of qpdf 11 as C++20.
#include <qpdf/qpdf-c.h>

#include <cstdlib>

namespace d2t4 {
namespace {

constexpr std::string_view attachmentName = "d2t4_case.toml";

[[noreturn]] void refuseDamagedPdf() {
    throw InputError("This PDF file, or the case in it, is damaged or cut short.");
}

/// A document read from bytes, which must outlive it.
class PdfDocument {
public:
    explicit PdfDocument(std::string_view bytes)
        : data_(qpdf_init(), [](qpdf_data data) {
              qpdf_get_error(data); // Or cleaning up prints it.
              qpdf_cleanup(&data);
          }) {
        qpdf_silence_errors(get());
        qpdf_set_suppress_warnings(get(), QPDF_TRUE);
        qpdf_read_memory(get(), "the figure", bytes.data(), bytes.size(), nullptr);
        check();
    }

    qpdf_data get() const { return data_.get(); }
    void check() const {
        if (qpdf_has_error(get()) != QPDF_FALSE)
            refuseDamagedPdf();
    }
    qpdf_oh parse(const std::string& text) const { return qpdf_oh_parse(get(), text.c_str()); }
    qpdf_oh newStream(std::string_view bytes) const {
        const qpdf_oh stream = qpdf_oh_new_stream(get());
        qpdf_oh_replace_stream_data(get(), stream,
                                    reinterpret_cast<const unsigned char*>(bytes.data()),
                                    bytes.size(), qpdf_oh_new_null(get()), qpdf_oh_new_null(get()));
        return stream;
    }
    /// A null object if there is no such key.
    qpdf_oh at(qpdf_oh dictionary, const char* key) const {
        return qpdf_oh_get_key_if_dict(get(), dictionary, key);
    }
    std::vector<qpdf_oh> items(qpdf_oh array) const {
        std::vector<qpdf_oh> list;
        if (qpdf_oh_is_array(get(), array) != QPDF_FALSE)
            for (int i = 0; i < qpdf_oh_get_array_n_items(get(), array); ++i)
                list.push_back(qpdf_oh_get_array_item(get(), array, i));
        return list;
    }

private:
    std::shared_ptr<std::remove_pointer_t<qpdf_data>> data_;
};

/// Searches the tree of attachments by name. A damaged tree may have a cycle, hence the limit.
std::optional<qpdf_oh> attachedCaseIn(const PdfDocument& document) {
    constexpr std::size_t mostNodes = 1000;
    std::vector<qpdf_oh> nodes{
        document.at(document.at(qpdf_get_root(document.get()), "/Names"), "/EmbeddedFiles")};
    for (std::size_t node = 0; node < std::min(nodes.size(), mostNodes); ++node) {
        const std::vector<qpdf_oh> pairs = document.items(document.at(nodes[node], "/Names"));
        for (std::size_t i = 0; i + 1 < pairs.size(); i += 2)
            if (qpdf_oh_get_utf8_value(document.get(), pairs[i]) == attachmentName)
                return document.at(document.at(pairs[i + 1], "/EF"), "/F");
        if (nodes.size() < mostNodes)
            for (const qpdf_oh child : document.items(document.at(nodes[node], "/Kids")))
                nodes.push_back(child);
    }
    return std::nullopt;
}

/// Qt fills the outline of a translucent line. If the line has no length, it closes a path that it
/// never began, which readers report as a syntax error.
void dropEmptyPaths(const PdfDocument& document, qpdf_oh page) {
    unsigned char* bytes = nullptr;
    std::size_t size = 0;
    qpdf_oh_get_page_content_data(document.get(), page, &bytes, &size);
    const std::unique_ptr<unsigned char, decltype(&std::free)> owner(bytes, &std::free);
    document.check();
    constexpr std::string_view emptyPath = " gs\nh f\n";
    std::string_view rest(reinterpret_cast<const char*>(bytes), size);
    std::string content;
    for (auto at = rest.find(emptyPath); at != std::string_view::npos; at = rest.find(emptyPath)) {
        content.append(rest.substr(0, at)).append(" gs\n");
        rest.remove_prefix(at + emptyPath.size());
    }
    qpdf_oh_replace_key(document.get(), page, "/Contents",
                        document.newStream(content.append(rest)));
}

void cutPage(const PdfDocument& document, qpdf_oh page, Vec2 size) {
    for (const char* box : {"/CropBox", "/TrimBox", "/BleedBox", "/ArtBox"})
        qpdf_oh_remove_key(document.get(), page, box);
    qpdf_oh_replace_key(document.get(), page, "/MediaBox",
                        document.parse(fmt::format("[0 0 {:.6f} {:.6f}]", size.x, size.y)));
}

void attachCase(const PdfDocument& document, std::string_view caseText) {
    qpdf_data data = document.get();
    const qpdf_oh stream = document.newStream(caseText);
    qpdf_oh_replace_key(data, qpdf_oh_get_dict(data, stream), "/Type",
                        document.parse("/EmbeddedFile"));
    const qpdf_oh tree = document.parse(fmt::format(
        "<< /Names [({0}) << /Type /Filespec /F ({0}) /UF ({0}) /EF << >> >>] >>", attachmentName));
    const qpdf_oh files = document.at(document.items(document.at(tree, "/Names")).at(1), "/EF");
    for (const char* key : {"/F", "/UF"})
        qpdf_oh_replace_key(data, files, key, stream);
    const qpdf_oh root = qpdf_get_root(data);
    if (qpdf_oh_is_dictionary(data, document.at(root, "/Names")) == QPDF_FALSE)
        qpdf_oh_replace_key(data, root, "/Names", qpdf_oh_new_dictionary(data));
    qpdf_oh_replace_key(data, document.at(root, "/Names"), "/EmbeddedFiles", tree);
}

} // namespace

std::string finishedPdf(std::string_view pdf, const PdfChanges& changes) {
    const PdfDocument document(pdf);
    qpdf_data data = document.get();
    for (int i = 0; i < qpdf_get_num_pages(data); ++i) {
        dropEmptyPaths(document, qpdf_get_page_n(data, i));
        if (changes.pageSize)
            cutPage(document, qpdf_get_page_n(data, i), *changes.pageSize);
    }
    if (changes.attachedCase)
        attachCase(document, *changes.attachedCase);
    document.check();
    qpdf_init_write_memory(data);
    qpdf_set_newline_before_endstream(data, QPDF_TRUE); // As PDF/A demands.
    qpdf_write(data);
    document.check();
    return {reinterpret_cast<const char*>(qpdf_get_buffer(data)), qpdf_get_buffer_length(data)};
}

std::optional<std::string> caseInPdf(std::string_view pdf) {
    const PdfDocument document(pdf);
    const std::optional<qpdf_oh> stream = attachedCaseIn(document);
    document.check();
    if (!stream)
        return std::nullopt;
    unsigned char* bytes = nullptr;
    std::size_t size = 0;
    qpdf_oh_get_stream_data(document.get(), *stream, qpdf_dl_none, nullptr, &bytes, &size);
    const std::unique_ptr<unsigned char, decltype(&std::free)> owner(bytes, &std::free);
    document.check();
    std::string raw(reinterpret_cast<const char*>(bytes), size);
    if (qpdf_oh_has_key(document.get(), qpdf_oh_get_dict(document.get(), *stream), "/Filter") ==
        QPDF_FALSE)
        return raw;
    // Unpacked here, where its size has a limit.
    std::optional<std::string> text = inflated(raw, maxCaseBytes);
    if (!text)
        refuseDamagedPdf();
    return text;
}

} // namespace d2t4

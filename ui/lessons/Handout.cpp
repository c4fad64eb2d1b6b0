#include "ui/lessons/Handout.h"

#include "core/casefile/CaseFile.h"
#include "core/casefile/Pdf.h"
#include "ui/figure/FigureFile.h"
#include "ui/lessons/QuestionText.h"
#include "ui/style/MathText.h"
#include "ui/typesetting/Typesetting.h"

#include <QAbstractTextDocumentLayout>
#include <QBuffer>
#include <QPainter>
#include <QPdfWriter>
#include <QRegularExpression>
#include <QTextBlock>
#include <QTextLayout>

namespace d2t4 {
namespace {

/// The plot that a view has beside its picture, if a figure can show it.
std::optional<PlotKind> plotShownBy(const ViewSettings& view, const Run& run) {
    if (view.panel == Panel::Spectrum)
        return view.spectrumPlot == SpectrumPlot::Decay ? PlotKind::Decay : PlotKind::Eigenvalues;
    if (view.panel == Panel::Map)
        return PlotKind::Map;
    if (view.panel == Panel::Profile && run.instruments().profile)
        return PlotKind::Profile;
    if (run.step() == 0)
        return std::nullopt;
    if (view.panel == Panel::Flux)
        return PlotKind::Flux;
    if (view.panel == Panel::Probes && !run.instruments().probes.empty())
        return PlotKind::Probes;
    return view.panel == Panel::Error && !measure(run).noReference ? std::optional(PlotKind::Error)
                                                                   : std::nullopt;
}

/// A run, with what its plots against time need.
struct PlayedRun {
    Run run;
    std::array<History, 2> histories{};
};

PlayedRun playedTo(const Case& experiment, std::int64_t end, const Progress& progress) {
    PlayedRun played{Run(experiment, progress)};
    Run& run = played.run;
    for (std::int64_t step = 0;; step = std::min(end, step + 1 + end / 400)) {
        advanceTo(run, step, progress);
        for (const RunId id : runsOf(experiment))
            played.histories[static_cast<int>(id)].record(measure(run.select(id)));
        if (step == end)
            return played;
    }
}

/// Sets text and figures one below the other, in units of 1/96 inch.
class HandoutPages {
public:
    HandoutPages(QPdfWriter& writer, OffscreenSurface surface, Progress progress)
        : writer_(writer), painter_(&writer), surface_(std::move(surface)),
          progress_(std::move(progress)),
          size_(QSizeF(writer.width(), writer.height()) * 96 / writer.resolution() -
                QSizeF(0, footHeight)) {
        painter_.scale(writer.resolution() / 96.0, writer.resolution() / 96.0);
        palette_.setColor(QPalette::Text, Qt::black);
        palette_.setColor(QPalette::Link, QColor(0x1a4f8b));
        palette_.setColor(QPalette::AlternateBase, QColor(0xeeeeee));
    }

    /// The text goes on from `earlier`, which is on the page already and may have begun a list.
    void addText(const QString& markdown, const QString& earlier = {}, int pixelSize = 14) {
        if (markdown.trimmed().isEmpty())
            return;
        const auto document = laidOut(earlier + markdown, pixelSize);
        const double top = earlier.isEmpty() ? 0 : laidOut(earlier, pixelSize)->size().height();
        const double height = document->size().height();
        if (height - top < size_.height() / 3)
            makeRoom(height - top);
        for (double done = top; done < height;) {
            const double until = height - done <= size_.height() - y_
                                     ? height
                                     : lastBreakIn(*document, done, done + size_.height() - y_);
            painter_.save();
            painter_.translate(0, y_ - done);
            QAbstractTextDocumentLayout::PaintContext context;
            context.palette = palette_;
            context.clip = QRectF(0, done, size_.width(), until - done);
            painter_.setClipRect(context.clip);
            paintQuotationCards(painter_, *document, palette_);
            document->documentLayout()->draw(&painter_, context);
            painter_.restore();
            y_ += until - std::exchange(done, until);
            if (done < height)
                makeRoom(size_.height() + 1);
        }
        y_ += 4;
    }

    void addFigure(const PlayedRun& played) {
        const Run& run = played.run;
        Case experiment = *run.experiment();
        experiment.title.clear();
        ViewSettings& view = experiment.view;
        view.figure = {.width = 170,
                       .height = 62,
                       .unit = SizeUnit::Millimetres,
                       .dpi = 200,
                       .typeSize = 7.5,
                       .arrangement = Arrangement::Row};
        if (const auto plot = plotShownBy(view, run))
            view.figure.panels = {ViewedFields(), *plot};
        FigureSource source{.run = {std::shared_ptr<const Run>(), &run},
                            .experiment = experiment,
                            .histories = played.histories};
        FigureRenderer renderer(surface_, source.complete(progress_));
        const FigureRenderer::Page page = renderer.compose(run, FigureRenderer::Medium::Vector);
        const double scale = size_.width() / page.size.width();
        makeRoom(scale * page.size.height());
        painter_.save();
        painter_.translate(0, y_);
        painter_.scale(scale, scale);
        renderer.paint(painter_, page, progress_);
        painter_.restore();
        y_ += scale * page.size.height() + 6;
    }

    void numberPage() {
        QFont font = PlotStyle::forPrint().font;
        font.setPixelSize(11);
        painter_.setFont(font);
        painter_.setPen(Qt::darkGray);
        painter_.drawText(QRectF(0, size_.height(), size_.width(), footHeight),
                          Qt::AlignHCenter | Qt::AlignBottom, QString::number(++pages_));
    }

    /// The lesson's link definitions, which any part of its text may refer to.
    QString definitions;

private:
    static constexpr double footHeight = 24;

    std::unique_ptr<QTextDocument> laidOut(const QString& markdown, int pixelSize) const {
        QFont font = PlotStyle::forPrint().font;
        font.setPixelSize(pixelSize);
        auto document = typeset(markdown + definitions, font, palette_).document;
        document->setUseDesignMetrics(true);
        document->setDocumentMargin(8);
        document->setTextWidth(size_.width());
        return document;
    }

    /// The foot of the last line that ends in this stretch.
    double lastBreakIn(const QTextDocument& document, double from, double limit) const {
        double best = from;
        for (QTextBlock block = document.begin(); block.isValid(); block = block.next()) {
            const double top = document.documentLayout()->blockBoundingRect(block).top();
            for (int i = 0;
                 block.blockFormat().headingLevel() == 0 && i < block.layout()->lineCount(); ++i)
                if (const double foot = top + block.layout()->lineAt(i).rect().bottom() + 1;
                    foot <= limit)
                    best = std::max(best, foot);
        }
        // What is taller than a page has to be cut.
        return best == from && y_ == 0 ? limit : best;
    }

    void makeRoom(double height) {
        if (y_ > 0 && y_ + height > size_.height()) {
            numberPage();
            writer_.newPage();
            y_ = 0;
        }
    }

    QPdfWriter& writer_;
    QPainter painter_;
    OffscreenSurface surface_;
    Progress progress_;
    QPalette palette_{Qt::white};
    QSizeF size_;
    double y_ = 0;
    int pages_ = 0;
};

void fillHandout(HandoutPages& pages, const Case& lesson, HandoutAnswers answers,
                 const Progress& progress) {
    if (!lesson.title.empty())
        pages.addText("**" + toQt(lesson.title).simplified().left(160) + "**", {}, 22);
    pages.addFigure(playedTo(lesson, 0, progress));
    static const QRegularExpression definition(R"(^\[[^\]\n]+\]: .*$)",
                                               QRegularExpression::MultilineOption);
    for (const QRegularExpressionMatch& match : definition.globalMatch(toQt(lesson.text)))
        pages.definitions += "\n\n" + match.captured();
    QString earlier; // Since the last question that was in no list.
    const Question* last = nullptr;
    for (const LessonPiece& piece : piecesOf(lesson.text)) {
        const auto* question = std::get_if<Question>(&piece);
        if (question == nullptr) {
            // The way to the next lesson means nothing on paper.
            static const QRegularExpression onward(R"(\nNext: \[[^\]]*\]\(lesson:[^)]*\)\.\s*$)");
            const auto& prose = std::get<std::string>(piece);
            pages.addText(toQt(prose).remove(onward), earlier);
            earlier += proseAfter(last, prose);
            continue;
        }
        std::optional<AnswerKey> key;
        std::optional<PlayedRun> played;
        if (answers == HandoutAnswers::Given && question->fault.empty()) {
            if (question->run) {
                const Case experiment = caseOf(*question, lesson);
                played = playedTo(experiment, experiment.settings.end().value(), progress);
            }
            key = answerKeyFrom(*question, played ? &played->run : nullptr);
        }
        const QString card = printedQuestionCard(*question, key);
        const bool inList = question->indent > 0;
        pages.addText(card, inList ? earlier : QString());
        earlier = inList ? earlier + card : QString();
        last = question;
        if (played)
            pages.addFigure(*played);
    }
}

} // namespace

std::string handoutOf(const Case& lesson, HandoutAnswers answers, const OffscreenSurface& surface,
                      const Progress& progress) {
    QBuffer buffer;
    buffer.open(QIODevice::WriteOnly);
    {
        QPdfWriter writer(&buffer);
        writer.setTitle(toQt(lesson.title));
        writer.setCreator("D2T4 Lab");
        writer.setPageSize(QPageSize(QPageSize::A4));
        writer.setPageMargins({20, 18, 20, 12}, QPageLayout::Millimeter);
        HandoutPages pages(writer, surface, progress);
        fillHandout(pages, lesson, answers, progress);
        pages.numberPage();
    }
    // The case holds the answers.
    return finishedPdf(
        buffer.data().toStdString(),
        {answers == HandoutAnswers::Given ? std::optional(formatCase(lesson)) : std::nullopt});
}

} // namespace d2t4

#include "ui/window/UnsavedWork.h"

#include <QMessageBox>

namespace d2t4 {
namespace {

class UnsavedWords {
    Q_DECLARE_TR_FUNCTIONS(d2t4::UnsavedWork)
};

/// Without their steps, which a restart changes.
std::vector<Action> drawingOf(const Case& experiment) {
    std::vector<Action> drawn;
    for (const Event& event : experiment.events)
        if (movesField(event.action) && !std::holds_alternative<Tune>(event.action))
            drawn.push_back(event.action);
    return drawn;
}

} // namespace

UnsavedWork UnsavedWork::between(const Case& saved, const Case& present) {
    const std::vector<Action> kept = drawingOf(saved);
    auto next = kept.begin();
    bool drawing = false;
    for (const Action& action : drawingOf(present)) {
        next = std::find(next, kept.end(), action);
        drawing = next == kept.end();
        if (drawing)
            break;
        ++next;
    }
    return {drawing, saved.title != present.title || saved.text != present.text};
}

void UnsavedWork::ask(QWidget& window, const std::function<void()>& save,
                      const std::function<void()>& discard) const {
    const QString text =
        !words    ? UnsavedWords::tr("The walls or pulses that you have drawn are not saved.")
        : drawing ? UnsavedWords::tr("Your drawing and your text are not saved.")
                  : UnsavedWords::tr("The text that you have written is not saved.");
    auto* box =
        new QMessageBox(QMessageBox::Question, UnsavedWords::tr("Save first?"), text,
                        QMessageBox::Save | QMessageBox::Discard | QMessageBox::Cancel, &window);
    box->setObjectName("unsaved");
    box->setAttribute(Qt::WA_DeleteOnClose);
    box->button(QMessageBox::Discard)->setText(UnsavedWords::tr("&Discard"));
    QObject::connect(box, &QDialog::finished, &window, [save, discard](int answer) {
        if (answer == QMessageBox::Save)
            save();
        else if (answer == QMessageBox::Discard)
            discard();
    });
    box->open();
}

} // namespace d2t4

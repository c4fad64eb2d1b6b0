#include "ui/lessons/WebDialog.h"

#include <QDesktopServices>
#include <QDialogButtonBox>
#include <QLabel>
#include <QPlainTextEdit>
#include <QPushButton>
#include <QUrl>
#include <QVBoxLayout>

namespace d2t4 {

WebDialog::WebDialog(const QUrl& url, QWidget* parent) : QDialog(parent) {
    setObjectName("webDialog");
    setWindowTitle(tr("Open a web page?"));
    setAttribute(Qt::WA_DeleteOnClose);

    // Encoded, so that look-alike letters and marks that reverse the text cannot disguise it.
    auto* question =
        new QLabel(tr("This link leads out of the program, to %1. Its full address is:")
                       .arg(url.host(QUrl::FullyEncoded)));
    question->setTextFormat(Qt::PlainText);
    question->setWordWrap(true);
    auto* address = new QPlainTextEdit(url.toString(QUrl::FullyEncoded));
    address->setObjectName("web.address");
    address->setAccessibleName(tr("Address"));
    address->setReadOnly(true);
    address->setWordWrapMode(QTextOption::WrapAnywhere);

    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Cancel);
    QPushButton* open =
        buttons->addButton(tr("&Open in the browser"), QDialogButtonBox::AcceptRole);
    open->setObjectName("web.open");
    open->setAutoDefault(false);
    connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    connect(this, &QDialog::accepted, this, [url] { QDesktopServices::openUrl(url); });

    auto* column = new QVBoxLayout(this);
    column->addWidget(question);
    column->addWidget(address, 1);
    column->addWidget(buttons);
    buttons->button(QDialogButtonBox::Cancel)->setDefault(true);
    buttons->button(QDialogButtonBox::Cancel)->setFocus();
    resize(QSize(30, 11) * fontMetrics().height());
}

} // namespace d2t4

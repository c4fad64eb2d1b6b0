#pragma once

#include "core/io/Link.h"

#include <QObject>

namespace d2t4 {

class Banner;
class Documents;
class Simulation;
class ViewModel;

/// Does what a lesson's links ask, by the same calls as the window's controls.
class LinkFollower : public QObject {
    Q_OBJECT

public:
    LinkFollower(QWidget& owner, Simulation& simulation, ViewModel& view, Documents& documents,
                 Banner& banner);

    /// A link that is wrong gives its message in the banner.
    void follow(const QString& address);
    /// What following it would do, in HTML.
    QString explain(const QString& address) const;
    /// What is wrong with it, as plain text; empty if nothing is.
    QString faultIn(const QString& address) const;

private:
    Link parse(const QString& address) const;
    void take(RunLink link);
    void take(const SetLink& link);
    void take(const LessonLink& link);
    void take(const WebLink& link);
    void press(const std::vector<Button>& buttons);
    void startStudies();

    QWidget& owner_;
    Simulation& simulation_;
    ViewModel& view_;
    Documents& documents_;
    Banner& banner_;
    std::vector<Button> studies_; ///< They wait for a frame of the case that they are to study.
};

} // namespace d2t4

#include "core/settings/ReadyStarts.h"
#include "ui/panels/PanelParts.h"
#include "ui/panels/SettingControls.h"
#include "ui/widgets/Builders.h"
#include "ui/widgets/SegmentedControl.h"

#include <QComboBox>

namespace d2t4 {
namespace {

// The list of starts: a mode, the ready ones, the user's own, and an eigenmode.
constexpr int firstReady = 1;
constexpr int ownFormulas = firstReady + static_cast<int>(ReadyStart::Nothing) + 1;
constexpr int eigenmodeStart = ownFormulas + 1;

NumberBox* makeIndexBox(const QString& name, const QString& accessibleName) {
    auto* box = named(new NumberBox(NumberKind::Whole), name, tipOf(Key::Mode), accessibleName);
    box->setColumns(4);
    return box;
}

class StartPanel : public QWidget {
public:
    explicit StartPanel(Simulation& simulation) : simulation_(simulation) {
        named(kind_, "startKind",
              tr("The field at step 0. Every start but a mode is formulas that you can change."),
              tr("Start"));
        kind_->addItems({tr("A mode of the domain"), tr("Gaussian spot"), tr("Travelling wave"),
                         tr("Step"), tr("Noise"), tr("Nothing, for pulses and sources"),
                         tr("Your own formulas"), tr("An eigenmode, from the Modes tab")});
        moments_->add(static_cast<int>(StartKind::Equilibrium), "equilibrium", tr("Equilibrium"),
                      tr("The other moments start at equilibrium, as in the paper"));
        moments_->add(
            static_cast<int>(StartKind::Prepared), "prepared", tr("Prepared"),
            tr("Beyond the paper: start on the slow eigenvectors of G(k), with no transient"));
        layOutRow(modeRow_, {mathLabel(tr("Mode M, N")), m_, n_});
        NumberBox* speed = makeSettingBox(simulation, Key::Lambda, tr("Speed of the particles"), 4);
        layOutColumn(this, {kind_, modeRow_, eigenmodeRow_, formulas_[0], formulas_[1],
                            formulas_[2], moments_,
                            layOutRow(nullptr, {{mathLabel(tr("Particle speed λ")), 1}, speed})});

        connect(kind_, &QComboBox::activated, this, &StartPanel::choose);
        connect(m_, &NumberBox::entered, this,
                [this](const QString& text) { enterMode(text, n_->text()); });
        connect(n_, &NumberBox::entered, this,
                [this](const QString& text) { enterMode(m_->text(), text); });
        connect(moments_, &SegmentedControl::chosen, this, [this](int id) {
            simulation_.edit(Settings().set(Key::Start, static_cast<StartKind>(id)));
        });
        followCurrentFrames(simulation, this, [this](const Frame& frame) { showFrame(frame); });
    }

private:
    void choose(int index) {
        const FramePtr frame = simulation_.frame();
        if (!frame)
            return;
        const Settings& settings = frame->experiment->settings;
        if (index < firstReady)
            simulation_.edit(Settings().set(Key::Mode, settings.mode()));
        else if (index < ownFormulas)
            simulation_.edit(
                readyStart(static_cast<ReadyStart>(index - firstReady), settings, frame->equation));
        else if (index == eigenmodeStart)
            simulation_.edit(
                Settings().set(Key::Eigenmode, settings.walls() == WallKind::Fixed ? 1.0 : 2.0));
        else if (!settings.isTyped())
            simulation_.edit(Settings().set(Key::Rho, std::string("sin(2*pi*y)")));
        else
            formulas_.front()->setFocus();
    }

    void enterMode(const QString& m, const QString& n) {
        const auto index = [this](const QString& name, const QString& text) {
            const double value = readNumber(name.toStdString(), text.toStdString(),
                                            {declarationOf(Key::Mode).limits, NumberKind::Whole});
            if (const auto warning = thousandsWarning(name.toStdString(), text.toStdString()))
                Q_EMIT simulation_.warned(QString::fromStdString(*warning));
            return static_cast<int>(value);
        };
        try {
            simulation_.edit(Settings().set(Key::Mode, Mode{index("M", m), index("N", n)}));
        } catch (const InputError& error) {
            Q_EMIT simulation_.refused({error.what(), Key::Mode});
        }
    }

    void showFrame(const Frame& frame) {
        const Settings& settings = frame.experiment->settings;
        if (shown_ != settings) {
            shown_ = settings;
            const auto ready = readyStartOf(settings);
            kindShown_ = ready                          ? firstReady + static_cast<int>(*ready)
                         : settings.isTyped()           ? ownFormulas
                         : settings.has(Key::Eigenmode) ? eigenmodeStart
                                                        : 0;
        }
        kind_->setCurrentIndex(kindShown_);
        moments_->setCurrent(static_cast<int>(settings.start()));
        modeRow_->setVisible(kindShown_ == 0);
        eigenmodeRow_->setVisible(kindShown_ == eigenmodeStart);
        moments_->setVisible(!isMeshed(settings.domain()) && kindShown_ != eigenmodeStart);
        kind_->setItemText(0, settings.domain() > Domain::Disc ? tr("A mode of the box around it")
                                                               : tr("A mode of the domain"));
        m_->display(settings.mode().m);
        n_->display(settings.mode().n);
        for (QWidget* formula : formulas_)
            formula->setVisible(settings.isTyped());
    }

    Simulation& simulation_;
    QComboBox* kind_ = new QComboBox;
    NumberBox* m_ = makeIndexBox("mode.m", tr("First index of the mode"));
    NumberBox* n_ = makeIndexBox("mode.n", tr("Second index of the mode"));
    QWidget* modeRow_ = new QWidget;
    QWidget* eigenmodeRow_ = makeSettingRow(simulation_, Key::Eigenmode, tr("Its number"));
    std::array<QWidget*, 3> formulas_{makeFormulaBox(simulation_, Key::Rho),
                                      makeFormulaBox(simulation_, Key::Jx),
                                      makeFormulaBox(simulation_, Key::Jy)};
    SegmentedControl* moments_ = new SegmentedControl("start");
    std::optional<Settings> shown_;
    int kindShown_ = 0;
};

} // namespace

QWidget* makeStartPanel(Simulation& simulation) {
    return new StartPanel(simulation);
}

} // namespace d2t4

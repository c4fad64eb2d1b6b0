#pragma once

#include "ui/render/SmoothedField.h"
#include "ui/worker/Frame.h"

#include <QOpenGLWidget>

#include <functional>

namespace d2t4 {

class Scene;
class Simulation;
class ViewModel;

/// The picture of the running simulation, with zoom, pan and a read-out under the pointer.
class FieldView : public QOpenGLWidget {
    Q_OBJECT

public:
    using PointerPainter = std::function<void(QPainter&, QPointF)>;
    using PanePainter = std::function<void(QPainter&, const RenderState&, const Pane&)>;

    FieldView(Simulation& simulation, ViewModel& view);
    ~FieldView() override;

    const RenderState& renderState() const { return state_; }
    /// Zooms, keeping the point under `anchor` in its place; by default that is the middle.
    void zoomBy(double factor, std::optional<QPointF> anchor = {});
    /// Sets what the active tool draws on each flat pane, and what it draws at the pointer.
    void setToolPainters(PanePainter onPane, PointerPainter atPointer);
    /// Marks the pointer as the keyboard's cursor, with a hint on its keys. An empty hint hides it.
    void setKeyboardHint(const QString& hint);

Q_SIGNALS:
    void keyboardHintChanged(const QString& hint);

protected:
    void initializeGL() override;
    void resizeGL(int width, int height) override;
    void paintGL() override;
    void changeEvent(QEvent* event) override;
    bool eventFilter(QObject* watched, QEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void leaveEvent(QEvent* event) override;

private:
    void showFrame(const Frame& frame);
    void arrange();
    /// Pans the flat view, and turns the surface.
    void dragBy(QPointF pixels);
    void paintOnTop();
    void releaseScene();

    Simulation& simulation_;
    ViewModel& view_;
    QWidget* overlay_;
    std::unique_ptr<Scene> scene_;
    RenderState state_;
    ColourScaleTracker scales_;
    std::vector<std::shared_ptr<const FieldSnapshot>> snapshots_; ///< A snapshot of each run.
    std::array<SmoothedFieldCache, 2> smoothedCaches_;
    SnapshotRequest request_;
    std::uint64_t generation_ = 0;
    PointerPainter paintPointer_;
    PanePainter paintPane_;
    QString keyboardHint_;
    std::optional<QPointF> pointer_;
    std::optional<QPointF> draggedFrom_;
};

} // namespace d2t4

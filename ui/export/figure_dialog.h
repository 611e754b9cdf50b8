#pragma once

#include "ui/export/animation.h"

#include <QDialog>
#include <QTimer>

class QCheckBox;
class QComboBox;
class QDialogButtonBox;
class QDoubleSpinBox;
class QLabel;
class QProgressBar;
class QSpinBox;

namespace shockscope::ui {

class ChartView;

/// Sets the size and style of a figure over a preview, then saves or copies it. It remembers its settings.
class FigureDialog : public QDialog {
    Q_OBJECT

public:
    FigureDialog(std::vector<Figure> figures, QWidget* parent);
    /// For an animation of one of the subjects, which go with the figures one by one.
    FigureDialog(std::vector<Figure> figures, std::vector<SceneFigure> subjects, QWidget* parent);

    /// In place of the one that was last exported.
    void chooseFigure(const QString& name);
    FigureStyle figureStyle() const;
    /// Closes the dialog once the file is written. A failure is shown in it.
    void saveTo(const QString& path);
    void copy();

    /// As it was last used for a figure.
    static FigureStyle rememberedStyle();

    void done(int result) override;

protected:
    void resizeEvent(QResizeEvent* event) override;

private:
    bool animates() const { return !m_subjects.empty(); }
    void buildForm();
    void restore();
    void remember() const;
    void showSize(QSizeF inches);
    void showPreview();
    void chooseFile();
    void continueAnimation();
    /// Runs `work`, and shows the InputError that it throws, if any. Returns whether it went through.
    bool attempt(const std::function<void()>& work);

    std::vector<Figure> m_figures;
    std::vector<SceneFigure> m_subjects;
    std::unique_ptr<Animation> m_animation;
    double m_unitsPerInch = 1; ///< of the numbers in the size boxes
    QTimer m_previewPause;
    QTimer m_animationPace;

    QWidget* m_form;
    QComboBox* m_view;
    QDoubleSpinBox* m_width;
    QDoubleSpinBox* m_height;
    QComboBox* m_unit;
    QSpinBox* m_dpi;
    QDoubleSpinBox* m_font;
    QComboBox* m_theme;
    QCheckBox* m_titled;
    QDoubleSpinBox* m_seconds;
    QSpinBox* m_rate;
    QLabel* m_preview;
    QLabel* m_message;
    QProgressBar* m_progress;
    QDialogButtonBox* m_buttons;
};

/// Gives a chart the context menu entry that opens the dialog on it.
void offerFigureExport(ChartView& view, const QString& title);

} // namespace shockscope::ui

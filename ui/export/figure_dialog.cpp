#include "ui/export/figure_dialog.h"

#include "solver/errors.h"
#include "ui/panels/widgets.h"
#include "ui/views/chart_view.h"

#include <QApplication>
#include <QBoxLayout>
#include <QCheckBox>
#include <QClipboard>
#include <QComboBox>
#include <QDialogButtonBox>
#include <QFileDialog>
#include <QFormLayout>
#include <QLabel>
#include <QProgressBar>
#include <QPushButton>
#include <QSettings>
#include <QSpinBox>

namespace shockscope::ui {
namespace {

enum class SizeUnit { Millimetres, Inches, Pixels };

/// Long enough to skip the previews of a number half typed, in milliseconds.
constexpr int previewPause = 80;

QString settingsGroup(bool animation) {
    return animation ? "animation" : "figure";
}

FigureStyle storedStyle(bool animation) {
    const FigureStyle usual = animation ? FigureStyle::forAnimation()
                                        : FigureStyle{.inches = QSizeF(160, 140) / millimetresPerInch};
    QSettings settings;
    settings.beginGroup(settingsGroup(animation));
    return {settings.value("inches", usual.inches).toSizeF(), settings.value("dpi", usual.dpi).toInt(),
            settings.value("font", usual.fontPoints).toDouble(),
            static_cast<Theme::Kind>(
                std::clamp(settings.value("theme").toInt(), 0, static_cast<int>(Theme::Kind::Print))),
            settings.value("titled", usual.titled).toBool()};
}

template <class Box>
Box* numberBox(const char* name, int least, int most, const QString& suffix, QWidget* parent) {
    auto* box = new Box(parent);
    box->setObjectName(name);
    box->setLocale(QLocale::c());
    box->setRange(least, most);
    box->setSuffix(suffix);
    return box;
}

} // namespace

FigureDialog::FigureDialog(std::vector<Figure> figures, QWidget* parent)
    : FigureDialog(std::move(figures), {}, parent) {}

FigureDialog::FigureDialog(std::vector<Figure> figures, std::vector<SceneFigure> subjects, QWidget* parent)
    : QDialog(parent), m_figures(std::move(figures)), m_subjects(std::move(subjects)), m_form(new QWidget),
      m_view(new QComboBox), m_width(numberBox<QDoubleSpinBox>("width", 0, 99999, {}, m_form)),
      m_height(numberBox<QDoubleSpinBox>("height", 0, 99999, {}, m_form)), m_unit(new QComboBox),
      m_dpi(numberBox<QSpinBox>("dpi", 30, 2400, " dpi", m_form)),
      m_font(numberBox<QDoubleSpinBox>("font", 3, 72, " pt", m_form)), m_theme(new QComboBox),
      m_titled(new QCheckBox("Show the title")),
      m_seconds(numberBox<QDoubleSpinBox>("seconds", 0, 600, " s", m_form)),
      m_rate(numberBox<QSpinBox>("rate", 1, 120, " frames a second", m_form)), m_preview(new QLabel),
      m_message(new QLabel), m_progress(new QProgressBar),
      m_buttons(new QDialogButtonBox(QDialogButtonBox::Save | QDialogButtonBox::Cancel)) {
    setWindowTitle(animates() ? "Export animation" : "Export figure");
    buildForm();
    m_preview->setAlignment(Qt::AlignCenter);
    m_preview->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    m_preview->setMinimumSize(360, 260);
    m_preview->setBackgroundRole(QPalette::Mid);
    m_preview->setAutoFillBackground(true);
    m_message->setObjectName("message");
    m_message->setTextFormat(Qt::PlainText);
    m_message->setWordWrap(true);
    m_progress->hide();
    m_buttons->button(QDialogButtonBox::Save)->setText("&Save…");
    if (!animates()) {
        connect(m_buttons->addButton("C&opy", QDialogButtonBox::ActionRole), &QPushButton::clicked, this,
                &FigureDialog::copy);
    }

    auto* grid = new QGridLayout(this);
    grid->addWidget(m_form, 0, 0);
    grid->addWidget(m_preview, 0, 1);
    grid->addWidget(m_message, 1, 0, 1, 2);
    grid->addWidget(m_progress, 2, 0);
    grid->addWidget(m_buttons, 2, 1);
    grid->setColumnStretch(1, 1);
    grid->setRowStretch(0, 1);
    resizeWithinScreen(this, {980, 600});

    m_previewPause.setSingleShot(true);
    m_previewPause.setInterval(previewPause);
    connect(&m_previewPause, &QTimer::timeout, this, &FigureDialog::showPreview);
    connect(&m_animationPace, &QTimer::timeout, this, &FigureDialog::continueAnimation);
    connect(m_buttons, &QDialogButtonBox::accepted, this, &FigureDialog::chooseFile);
    connect(m_buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    restore();
}

void FigureDialog::chooseFigure(const QString& name) {
    m_view->setCurrentText(name);
}

void FigureDialog::buildForm() {
    for (const Figure& figure : m_figures) {
        m_view->addItem(figure.name);
    }
    m_unit->addItems({"mm", "in", "pixels"});
    m_unit->setObjectName("unit");
    m_theme->addItems({"Colour on white", "Colour on dark", "Print: black and white"});
    m_font->setDecimals(1);
    m_seconds->setDecimals(1);
    m_dpi->setToolTip("Of a PNG, and of the colour map within an SVG or a PDF");

    auto* form = new QFormLayout(m_form);
    form->setContentsMargins(0, 0, 8, 0);
    form->addRow("&View", m_view);
    form->addRow("&Width", m_width);
    form->addRow("&Height", m_height);
    form->addRow("&Unit", m_unit);
    form->addRow("&Resolution", m_dpi);
    form->addRow("&Font size", m_font);
    form->addRow("St&yle", m_theme);
    form->addRow("", m_titled);
    form->addRow("&Length", m_seconds);
    form->addRow("R&ate", m_rate);
    form->setRowVisible(m_seconds, animates());
    form->setRowVisible(m_rate, animates());
    QWidget* before = m_view;
    for (QWidget* next : std::initializer_list<QWidget*>{m_width, m_height, m_unit, m_dpi, m_font, m_theme,
                                                         m_titled, m_seconds, m_rate}) {

        setTabOrder(std::exchange(before, next), next);
    }

    const auto changed = [this] { m_previewPause.start(); };
    for (QDoubleSpinBox* box : {m_width, m_height, m_font}) {
        connect(box, &QDoubleSpinBox::valueChanged, this, changed);
    }
    for (QComboBox* box : {m_view, m_theme}) {
        connect(box, &QComboBox::currentIndexChanged, this, changed);
    }
    connect(m_titled, &QCheckBox::toggled, this, changed);
    connect(m_unit, &QComboBox::currentIndexChanged, this, [this] { showSize(figureStyle().inches); });
    connect(m_dpi, &QSpinBox::valueChanged, this, [this](int dpi) {
        if (static_cast<SizeUnit>(m_unit->currentIndex()) == SizeUnit::Pixels) {
            m_unitsPerInch = dpi;
        }
        m_previewPause.start();
    });
}

void FigureDialog::showSize(QSizeF inches) {
    const auto unit = static_cast<std::size_t>(m_unit->currentIndex());
    m_unitsPerInch = std::array{millimetresPerInch, 1.0, double(m_dpi->value())}[unit];
    for (QDoubleSpinBox* box : {m_width, m_height}) {
        box->setDecimals(std::array{1, 3, 0}[unit]);
        box->setSingleStep(std::array{5.0, 0.25, 20.0}[unit]);
    }
    m_width->setValue(inches.width() * m_unitsPerInch);
    m_height->setValue(inches.height() * m_unitsPerInch);
}

FigureStyle FigureDialog::figureStyle() const {
    return {QSizeF(m_width->value(), m_height->value()) / m_unitsPerInch, m_dpi->value(), m_font->value(),
            static_cast<Theme::Kind>(m_theme->currentIndex()), m_titled->isChecked()};
}

FigureStyle FigureDialog::rememberedStyle() {
    return storedStyle(false);
}

void FigureDialog::restore() {
    const FigureStyle stored = storedStyle(animates());
    QSettings settings;
    settings.beginGroup(settingsGroup(animates()));
    m_view->setCurrentText(settings.value("view").toString());
    m_dpi->setValue(stored.dpi);
    m_unit->setCurrentText(settings.value("unit", animates() ? "pixels" : "mm").toString());
    m_font->setValue(stored.fontPoints);
    m_theme->setCurrentIndex(static_cast<int>(stored.theme));
    m_titled->setChecked(stored.titled);
    m_seconds->setValue(settings.value("seconds", Timing().seconds).toDouble());
    m_rate->setValue(settings.value("rate", Timing().framesPerSecond).toInt());
    showSize(stored.inches);
}

void FigureDialog::remember() const {
    const FigureStyle chosen = figureStyle();
    QSettings settings;
    settings.beginGroup(settingsGroup(animates()));
    settings.setValue("view", m_view->currentText());
    settings.setValue("unit", m_unit->currentText());
    settings.setValue("inches", chosen.inches);
    settings.setValue("dpi", chosen.dpi);
    settings.setValue("font", chosen.fontPoints);
    settings.setValue("theme", static_cast<int>(chosen.theme));
    settings.setValue("titled", chosen.titled);
    settings.setValue("seconds", m_seconds->value());
    settings.setValue("rate", m_rate->value());
}

bool FigureDialog::attempt(const std::function<void()>& work) {
    try {
        work();
        return true;
    } catch (const InputError& error) {
        m_message->setText(QString("⚠ ") + error.what());
        return false;
    }
}

void FigureDialog::showPreview() {
    constexpr int border = 12;
    const Figure& figure = m_figures[m_view->currentIndex()];
    FigureStyle small = figureStyle();
    const bool drawn = attempt([&] {
        checkStyle(small, figure.weights.size());
        const QSize pixels = small.pixels();
        const QSizeF room = QSizeF(m_preview->size() - QSize(2 * border, 2 * border)) * devicePixelRatioF();
        small.dpi = std::max(
            1, int(std::min(room.width() / small.inches.width(), room.height() / small.inches.height())));
        QPixmap picture = QPixmap::fromImage(figureImage(figure, small));
        picture.setDevicePixelRatio(devicePixelRatioF());
        m_preview->setPixmap(picture);
        m_message->setText(QString("%1 × %2 pixels. ").arg(pixels.width()).arg(pixels.height()) +
                           (animates() && !canWriteVideo()
                                ? "Install ffmpeg to save MP4 and GIF."
                                : "The field, the layers and the zoom are those of the plots."));
    });
    m_buttons->button(QDialogButtonBox::Save)->setEnabled(drawn && !m_animation);
}

void FigureDialog::resizeEvent(QResizeEvent* event) {
    QDialog::resizeEvent(event);
    m_previewPause.start();
}

void FigureDialog::copy() {
    attempt([this] {
        QApplication::clipboard()->setImage(figureImage(m_figures[m_view->currentIndex()], figureStyle()));
        remember();
        m_message->setText("Copied to the clipboard.");
    });
}

void FigureDialog::chooseFile() {
    QStringList filters{"PNG picture (*.png)", "SVG drawing (*.svg)", "PDF document (*.pdf)"};
    if (!canWriteSvg()) {
        filters.removeAt(1);
    }
    if (animates()) {
        filters = (canWriteVideo() ? QStringList{"MP4 video (*.mp4)", "Animated GIF (*.gif)"} : QStringList())
                  << "Numbered PNG frames (*.png)";
    }
    const QString group = settingsGroup(animates());
    auto* chooser = new QFileDialog(this, windowTitle(), QSettings().value(group + "/folder").toString());
    chooser->setAttribute(Qt::WA_DeleteOnClose);
    chooser->setAcceptMode(QFileDialog::AcceptSave);
    chooser->selectFile(animates() ? "animation" : "figure");
    chooser->setNameFilters(filters);
    chooser->selectNameFilter(QSettings().value(group + "/filter").toString());
    const auto followFilter = [chooser] {
        chooser->setDefaultSuffix(chooser->selectedNameFilter().right(4).chopped(1));
    };
    followFilter();
    connect(chooser, &QFileDialog::filterSelected, chooser, followFilter);
    connect(chooser, &QFileDialog::fileSelected, this, [this, chooser, group](const QString& path) {
        QSettings().setValue(group + "/folder", QFileInfo(path).absolutePath());
        QSettings().setValue(group + "/filter", chooser->selectedNameFilter());
        saveTo(path);
    });
    chooser->open();
}

void FigureDialog::saveTo(const QString& path) {
    const std::filesystem::path file = path.toStdString();
    m_previewPause.stop(); // a late preview would wipe out the message
    attempt([&] {
        if (!animates()) {
            saveFigure(m_figures[m_view->currentIndex()], figureStyle(), file);
            accept();
            return;
        }
        m_animation = std::make_unique<Animation>(m_subjects[m_view->currentIndex()], figureStyle(),
                                                  Timing{m_seconds->value(), m_rate->value()}, file);
        m_animationPace.start();
    });
}

void FigureDialog::continueAnimation() {
    bool goesOn = false;
    const bool well = attempt([&] { goesOn = m_animation->advance(); });
    m_progress->setValue(qRound(100 * m_animation->progress()));
    m_progress->setVisible(goesOn);
    m_form->setEnabled(!goesOn);
    m_buttons->button(QDialogButtonBox::Save)->setEnabled(!goesOn);
    if (!goesOn) {
        m_animationPace.stop();
        m_animation.reset();
        if (well) {
            accept();
        }
    }
}

void FigureDialog::done(int result) {
    m_animationPace.stop();
    m_animation.reset();
    if (result == Accepted) {
        remember();
    }
    QDialog::done(result);
}

void offerFigureExport(ChartView& view, const QString& title) {
    view.setContextMenuPolicy(Qt::ActionsContextMenu);
    view.addAction("Axis limits…", &view, [&view] { view.askForLimits(0); });
    view.addAction("Export figure…", &view, [&view, title] {
        const auto chart = [source = view.source(), zoom = view.zoom()](std::size_t, const Theme& theme,
                                                                        QSize plot, double) {
            Chart made = source ? source(theme, zoom, plot) : Chart{};
            made.apply(zoom);
            return made;
        };
        auto* dialog = new FigureDialog({{.name = title, .title = title, .chart = chart}}, &view);
        dialog->setAttribute(Qt::WA_DeleteOnClose);
        dialog->open();
    });
}

} // namespace shockscope::ui

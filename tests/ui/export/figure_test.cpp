#include "solver/analysis/running/simulation.h"
#include "solver/errors.h"
#include "tests/support/checks.h"
#include "ui/export/figure_dialog.h"

#include <QtWidgets>

#if defined(QT_SVG_LIB)
#include <QSvgRenderer>
#endif

using namespace shockscope;
using namespace shockscope::ui;

namespace {

const QString markup = "<b>&</b> \"x\"";

SceneFigure sodFigure(std::vector<View> views) {
    CaseDocument document = CaseDocument::open("sod");
    document.setText("title", markup.toStdString());
    document.set("probe", R"([{name = "</text><i>\u0007", x = 0.8}])");
    return {.scene = {.runs = {solve(document.resolve())}},
            .views = std::move(views),
            .caseText = toQt(document.text())};
}

Figure still(const SceneFigure& subject) {
    return figureOf(std::make_shared<SceneFigure>(subject));
}

const FigureStyle smallStyle{.inches = {4, 3}, .dpi = 80, .titled = true};

void playToTheEnd(Animation&& animation) {
    while (animation.advance()) {
    }
}

QStringList allIn(const QTemporaryDir& folder) {
    return QDir(folder.path()).entryList(QDir::AllEntries | QDir::Hidden | QDir::NoDotAndDotDot);
}

} // namespace

class FigureTest : public QObject {
    Q_OBJECT

private slots:
    void initTestCase() {
        QCoreApplication::setOrganizationName("Shockscope");
        QSettings::setDefaultFormat(QSettings::IniFormat);
        QSettings::setPath(QSettings::IniFormat, QSettings::UserScope, m_settings.path());
    }

    void aPngHasTheSizeAskedForAndCarriesItsCase() {
        const SceneFigure subject = sodFigure({View::Profile});
        const QImage image = QImage::fromData(
            figureBytes(still(subject), {.inches = {5, 2.5}, .dpi = 254}, FigureFormat::Png));
        QCOMPARE(image.size(), QSize(1270, 635));
        QCOMPARE(image.dotsPerMeterX(), 10000);
        QCOMPARE(image.text("Case"), subject.caseText);
        QCOMPARE(image.text("Software"), figureCreator());
    }

    void thePrintStyleHasNoColour() {
        const FigureStyle print{.inches = {6, 6}, .dpi = 100, .theme = Theme::Kind::Print};
        QVERIFY(figureImage(still(sodFigure(namedViews().front().views)), print).allGray());
    }

    void usersTextStaysTextInAnSvg() {
        if (!canWriteSvg()) {
            QVERIFY_THROWS_EXCEPTION(
                InputError, figureBytes(still(sodFigure({View::Probes})), smallStyle, FigureFormat::Svg));
            QSKIP(whyNoSvg);
        }
        QXmlStreamReader reader(figureBytes(still(sodFigure({View::Probes})), smallStyle, FigureFormat::Svg));
        QStringList texts;
        while (!reader.atEnd()) {
            if (reader.readNext() == QXmlStreamReader::StartElement && reader.name() == u"svg") {
                QCOMPARE(reader.attributes().value("width"), u"101.6mm");
            } else if (reader.isStartElement() && (reader.name() == u"text" || reader.name() == u"title")) {
                texts << reader.readElementText();
            }
        }
        QVERIFY2(!reader.hasError(), qPrintable(reader.errorString()));
        QCOMPARE(texts.count(markup), 2);
        QVERIFY(texts.join("").contains("</text><i>"));
    }

    void aZoomedSvgDrawsNoPathBeyondItsAxes() {
#if !defined(QT_SVG_LIB)
        QSKIP(whyNoSvg);
#else
        SceneFigure subject = sodFigure({View::SpaceTime});
        subject.options.colourMap = false;
        subject.zooms[View::SpaceTime] = {ui::Span{0.6, 0.7}, ui::Span{0.06, 0.1}};
        QImage picture(800, 600, QImage::Format_RGB32);
        QPainter painter(&picture);
        QSvgRenderer(figureBytes(still(subject), smallStyle, FigureFormat::Svg)).render(&painter);
        painter.end();
        const auto shockShowsIn = [&](const QRect& area) {
            const QImage part = picture.copy(area);
            const auto* first = reinterpret_cast<const QRgb*>(part.constBits());
            const QRgb shock = Theme::of(Theme::Kind::Light).frontPen(FrontKind::Shock).color().rgb();
            return std::count(first, first + area.width() * area.height(), shock) > 0;
        };
        QVERIFY(shockShowsIn({200, 200, 400, 300}));
        QVERIFY(!shockShowsIn({0, 0, 105, 600}));
        QVERIFY(!shockShowsIn({0, 535, 800, 65}));
#endif
    }

    void aPdfHasThePageAskedForAndRealText() {
        const QByteArray pdf =
            figureBytes(still(sodFigure({View::SpaceTime})), smallStyle, FigureFormat::Pdf);
        QVERIFY(
            QString::fromLatin1(pdf).contains(QRegularExpression(R"(/MediaBox \[0 0 288[.0]* 216[.0]*\])")));
        QVERIFY(pdf.contains("/ToUnicode"));
        QVERIFY(!pdf.contains("/DCTDecode")); // which is JPEG
    }

    void aRefusedFigureLeavesTheEarlierFileWhole() {
        const QTemporaryDir folder;
        const std::string file = folder.filePath("kept.PNG").toStdString();
        const Figure figure = still(sodFigure({View::Profile}));
        saveFigure(figure, smallStyle, file);
        QVERIFY_THROWS_EXCEPTION(InputError, saveFigure(figure, {.inches = {0.5, 0.5}}, file));
        QVERIFY_THROWS_EXCEPTION(InputError, saveFigure(figure, {.inches = {90, 90}}, file));
        QVERIFY_THROWS_EXCEPTION(InputError, saveFigure(figure, smallStyle, file + ".jpg"));
        QVERIFY_THROWS_EXCEPTION(InputError, saveFigure(figure, smallStyle, file + "/within.svg"));
        QCOMPARE(QImage(toQt(file)).size(), smallStyle.pixels());
        QCOMPARE(allIn(folder), QStringList{"kept.PNG"});
    }

    void framesAreNumberedAndACancelledAnimationLeavesNothing() {
        const QTemporaryDir folder;
        const std::string file = folder.filePath("clip.png").toStdString();
        QVERIFY(Animation(sodFigure({View::Profile}), smallStyle, {1, 3}, file).advance());
        QCOMPARE(allIn(folder), QStringList());
        playToTheEnd(Animation(sodFigure({View::Profile}), smallStyle, {1, 3}, file));
        QCOMPARE(allIn(folder), (QStringList{"clip-0001.png", "clip-0002.png", "clip-0003.png"}));
        QVERIFY(QImage(folder.filePath("clip-0002.png")) != QImage(folder.filePath("clip-0003.png")));
    }

    void aVideoTakesAnyFileName() {
        const QTemporaryDir folder;
        const QString name = "-y a:b $(c) %d.gif";
        const auto write = [&] {
            playToTheEnd(Animation(sodFigure({View::Profile}), smallStyle, {1, 4},
                                   folder.filePath(name).toStdString()));
        };
        if (!canWriteVideo()) {
            QVERIFY_THROWS_EXCEPTION(InputError, write());
            return;
        }
        write();
        QCOMPARE(allIn(folder), QStringList{name});
        QCOMPARE(QImageReader(folder.filePath(name)).imageCount(), 4);
    }

    void aFastGifLastsAsLongAsWasAsked() {
        if (!canWriteVideo()) {
            QSKIP("ffmpeg is not installed");
        }
        const QTemporaryDir folder;
        playToTheEnd(Animation(sodFigure({View::Profile}), smallStyle, {0.2, 120},
                               folder.filePath("a.gif").toStdString()));
        QImageReader gif(folder.filePath("a.gif"));
        int milliseconds = 0;
        while (!gif.read().isNull()) {
            milliseconds += gif.nextImageDelay();
        }
        QCOMPARE(milliseconds, 200);
    }

    void aVideoNamesItsColoursAndHoldsItsWholeCase() {
        if (!canWriteVideo()) {
            QSKIP("ffmpeg is not installed");
        }
        const QTemporaryDir folder;
        SceneFigure subject = sodFigure({View::Profile});
        const QString text = QString("# µ = 1; a\\b\r\n[run]\n").repeated(10'000);
        subject.caseText = text;
        playToTheEnd(Animation(subject, smallStyle, {1, 2}, folder.filePath("a.mp4").toStdString()));
        QProcess probe;
        probe.start("ffprobe", {"-of", "json", "-show_streams", "-show_format", folder.filePath("a.mp4")});
        QVERIFY(probe.waitForFinished());
        const QJsonDocument found = QJsonDocument::fromJson(probe.readAllStandardOutput());
        QCOMPARE(found["streams"][0]["color_space"].toString(), "bt709");
        QVERIFY(found["format"]["tags"]["comment"].toString().endsWith('\n' + text));
    }

    void theDialogConvertsUnitsAndRemembersItsSettings() {
        const QTemporaryDir folder;
        const Figure figure = still(sodFigure({View::Profile}));
        FigureDialog dialog({figure}, nullptr);
        dialog.findChild<QDoubleSpinBox*>("width")->setValue(127);
        dialog.findChild<QSpinBox*>("dpi")->setValue(100);
        dialog.findChild<QComboBox*>("unit")->setCurrentText("pixels");
        QCOMPARE(dialog.findChild<QDoubleSpinBox*>("width")->value(), 500.0);

        dialog.saveTo(folder.filePath("no such folder/figure.png"));
        QVERIFY(dialog.findChild<QLabel*>("message")->text().contains("no such folder"));
        QCOMPARE(dialog.result(), QDialog::Rejected);
        dialog.saveTo(folder.filePath("figure.png"));
        QCOMPARE(QImage(folder.filePath("figure.png")).width(), 500);

        FigureDialog next({figure}, nullptr);
        next.copy();
        QCOMPARE(QApplication::clipboard()->image().width(), 500);
    }

private:
    QTemporaryDir m_settings;
};

QTEST_MAIN(FigureTest)
#include "figure_test.moc"

#include "solver/errors.h"
#include "solver/io/table/text.h"
#include "solver/io/table/wall_table.h"
#include "tests/support/checks.h"
#include "tests/support/refusal.h"

#include <QStringEncoder>
#include <QTemporaryFile>

#include <fmt/ranges.h>
#include <rapidcheck.h>

using namespace shockscope;
using namespace std::string_literals;

namespace {

using Values = std::vector<double>;

QByteArray encoded(const QString& text, QStringConverter::Encoding encoding, bool mark) {
    return QStringEncoder(encoding,
                          mark ? QStringConverter::Flag::WriteBom : QStringConverter::Flag::Default)(text);
}

template <class Action>
QString refusal(const Action& action) {
    try {
        action();
    } catch (const InputError& error) {
        return error.what();
    }
    return "nothing was refused";
}

/// Such as "x|mm r|mm".
QString labels(const Table& table) {
    QStringList list;
    for (const TableColumn& column : table.columns) {
        list << QString::fromStdString(column.name + "|" + column.unit);
    }
    return list.join(' ');
}

void addForm(const char* name, const QByteArray& bytes, const QString& expectedLabels = "x|mm r|mm") {
    QTest::newRow(name) << bytes << expectedLabels;
}

void addSpellings() {
    addForm("commas", "x (mm),r (mm)\n0,2.5\n1.5,1\n1200,-0.25\n");
    addForm("commas and spaces", "x [mm], r [mm]\n0, 2.5\n1.5, 1\n1200, -0.25");
    addForm("semicolons", "x/mm;r/mm\r\n0;2,5\r\n1,5;1\r\n1200;-0,25\r\n");
    addForm("tabs", "x_mm\tr_mm\r0\t2,5\r1,5\t1\r1200\t-0,25\r");
    addForm("spaces", "  x (mm)  r (mm)\n  0   2.5\n 1.5   1\n1200 -.25\n");
    addForm("spaces and decimal commas", "x in mm r in mm\n0 2,5\n1,5 1\n1200 -0,25\n");
    addForm("bars", "| x (mm) | r (mm) |\n|---|---|\n| 0 | 2.5 |\n| 1.5 | 1 |\n| 1200 | -0.25 |\n");
    addForm("quoted decimal commas", "\"x, mm\",\"r, mm\"\n0,\"2,5\"\n\"1,5\",1\n1200,\"-0,25\"\n");
    addForm("thousands", "x (mm);r (mm)\n0;2,5\n1,5;1\n1.200,0;-0,25\n");
    addForm("quoted thousands", "x (mm),r (mm)\n0,2.5\n1.5,1\n\"1,200\",-0.25\n");
    addForm("typeset", "x (mm);r (mm)\n0;2,5\u00A0\n1,5;+1\n1\u202F200;\u22120,25\n");
    addForm("Fortran", " 0.0D+00 2.5d0\n 0.15D+01 1.0+000\n 1.2E+03-2.5E-01\n", "| |");
    addForm("full width", "x （mm）,r （mm）\n０,２．５\n1.5,1\n1200,-0.25\n");
    addForm("units in the cells", "x,r\n0 mm,2.5mm\n1.5 mm,1mm\n1200 mm,-0.25mm\n");
    addForm("doubled CR", "x (mm),r (mm)\r\r\n0,2.5\r\r\n1.5,1\r\r\n1200,-0.25\r\r\n\x1A");
    const QString text = "x (µm),T (°C)\n0,2.5\n1.5,1\n1200,-0.25\n";
    addForm("UTF-8 with mark", encoded(text, QStringConverter::Utf8, true), "x|µm T|°C");
    addForm("UTF-16LE", encoded(text, QStringConverter::Utf16LE, true), "x|µm T|°C");
    addForm("UTF-16BE without mark", encoded(text, QStringConverter::Utf16BE, false), "x|µm T|°C");
    addForm("Windows code page", text.toLatin1(), "x|µm T|°C");
}

void addSurroundings() {
    const QByteArray rows = "0,2.5\n1.5,1\n1200,-0.25\n";
    addForm("no header", rows, "| |");
    addForm("units on a line", "x,r\nmillimetres,[mm]\n" + rows);
    addForm("a dash for no unit", "x,r\nmm,-\n" + rows, "x|mm r|");
    addForm("three header lines", "x,r\nmm,mm\nset,measured\n" + rows);
    addForm("header broken inside quotes", "\"x\n(mm)\",\"r\n(mm)\"\n" + rows);
    addForm("header that looks like numbers", "x-axis,1\nsecond,Volt\n" + rows, "x-axis|s 1|V");
    addForm("title", "Nozzle 3, as built\n2024-01-05\n\nx (mm),r (mm)\n" + rows);
    addForm("numbers in the preamble", "9945,3\nx (mm),r (mm)\n" + rows);
    addForm("settings", "Gain,10\nRange,2\nOffset,0\nMode,1\nPoints,3\nx (mm),r (mm)\n" + rows + "Max,2.5\n");
    addForm("header in a comment", "# wall\n# x (mm), r (mm)\n0 2.5\n% throat\n1.5 1 # here\n1200 -0.25\n");
    addForm("count of points", "x(mm) r(mm)\n3\n0 2.5\n1.5 1\n1200 -0.25\n");
    addForm("Tecplot", "VARIABLES = \"x [mm]\" \"r [mm]\"\nZONE I=3\n0 2.5\n1.5 1\n1200 -0.25\n");
    addForm("empty rows", "x (mm),r (mm),\n,,\n0,2.5,\n\n1.5,1,\n , ,\n1200,-0.25,\n,,\nEnd of data\n");
    addForm("repeated header", "x (mm),r (mm)\n0,2.5\nx (mm),r (mm)\n1.5,1\n1200,-0.25\n");
    addForm("columns of words",
            "at,x (mm),r (mm),note\nA,0,2.5,inlet\nB,1.5,1\nC,1200,-0.25,\"exit, cut\"\n");
    addForm("in rows", "x (mm),0,1.5,1200\nr (mm),2.5,1,-0.25\n");
    addForm("in rows with spaces", "Wall of nozzle 3\nx [mm] 0 1.5 1200\nr [mm] 2.5 1 -0.25\n");
    addForm("in rows without names", "0;1,5;1200\n2,5;1;-0,25\n", "| |");
}

} // namespace

class TableTest : public QObject {
    Q_OBJECT

private slots:
    void textInANamedEncodingIsRead() {
        using namespace std::string_view_literals;
        const std::vector<std::tuple<std::string, std::string_view, std::string>> samples{
            {"windows-1251", "\xC4\xE0\xE2\xEB\xE5\xED\xE8\xE5"sv, "Давление"},
            {"KOI8-R", "\xE4\xC1\xD7\xCC\xC5\xCE\xC9\xC5"sv, "Давление"},
            {"cp866", "\x84\xA0\xA2\xAB\xA5\xAD\xA8\xA5"sv, "Давление"},
            {"ISO-8859-2", "\x43\x69\xB6\x6E\x69\x65\x6E\x69\x65"sv, "Ciśnienie"},
            {"windows-1250", "\x43\x69\x9C\x6E\x69\x65\x6E\x69\x65"sv, "Ciśnienie"},
            {"iso-8859-7", "\xD0\xDF\xE5\xF3\xE7"sv, "Πίεση"},
            {"ISO-8859-15", "\xA4\x20\x44\xFC\x73\x65"sv, "€ Düse"},
            {"latin1", "\x44\xFC\x73\x65"sv, "Düse"},
            {"cp850", "\x44\x81\x73\x65"sv, "Düse"},
            {"macintosh", "\x44\x9F\x73\x65"sv, "Düse"},
            {"Shift_JIS", "\x88\xB3\x97\xCD"sv, "圧力"},
            {"EUC-JP", "\xB0\xB5\xCE\xCF"sv, "圧力"},
            {"GBK", "\xD1\xB9\xC1\xA6"sv, "压力"},
            {"Big5", "\xC0\xA3\xA4\x4F"sv, "壓力"},
            {"EUC-KR", "\xBE\xD0\xB7\xC2"sv, "압력"},
            {"UTF-16BE", "\xD8\x35\xDC\x5D\x00\x20\x00\x44\x00\xFC\x00\x73\x00\x65"sv, "𝑝 Düse"},
            {"UTF-32LE", "\x5D\xD4\x01\x00\xFC\x00\x00\x00"sv, "𝑝ü"},
            {"utf-8", "\xF0\x9D\x91\x9D\xC3\xBC"sv, "𝑝ü"},
        };
        for (const auto& [encoding, bytes, text] : samples) {
            QCOMPARE(tabular::decode(std::string(bytes), encoding).utf8, text);
        }
        QCOMPARE(tabular::decode("\x80 \xFC", "").encoding, "windows-1252");
        QCOMPARE(tabular::decode("\x81 \xFC", "").encoding,
                 "ISO-8859-1"); // 0x81 has no meaning in the former
        QVERIFY_THROWS_EXCEPTION(InputError, tabular::decode("\xC3\x28", "UTF-8"));
        QVERIFY_THROWS_EXCEPTION(InputError, tabular::decode("\x01\xD8\x41\x41", "UTF-16LE")); // half a pair
        QVERIFY_THROWS_EXCEPTION(InputError, tabular::decode("p", "cp99999"));
    }

    void everyFormGivesTheSameNumbers_data() {
        QTest::addColumn<QByteArray>("bytes");
        QTest::addColumn<QString>("expectedLabels");
        addSpellings();
        addSurroundings();
    }

    void everyFormGivesTheSameNumbers() {
        QFETCH(QByteArray, bytes);
        QFETCH(QString, expectedLabels);
        QString found;
        const QString problem = refusal([&] {
            const Table table = parseTable(bytes.toStdString());
            for (const TableColumn& column : table.columns) {
                found += QString::fromStdString(fmt::format("{} / ", fmt::join(column.values, " ")));
            }
            found += labels(table);
        });
        QCOMPARE(found.isEmpty() ? problem : found, "0 1.5 1200 / 2.5 1 -0.25 / " + expectedLabels);
    }

    void timeComesFromTheSettings_data() {
        QTest::addColumn<QByteArray>("bytes");
        QTest::addColumn<QString>("unit");
        QTest::newRow("comments") << QByteArray("# dataUnits kPa\n# timeStart -4.0e+000\n# timeInterval "
                                                "2.0e+000\n# timeUnits microseconds\n\n7\n8\n5\n")
                                  << "kPa";
        QTest::newRow("beside the header")
            << QByteArray("X,CH1,Start,Increment,\nSequence,Volt,-4e-06,2e-06\n0,7,\n1,8,\n2,5,\n") << "V";
        QTest::newRow("rate") << QByteArray("Sample rate: 500 kHz\nStart time: -4 us\np (bar)\n7\n8\n5\n")
                              << "bar";
        QTest::newRow("quoted")
            << QByteArray("\"Sampling Frequency (Hz)=\",500000\n\"t0 (ms) =\",-0.004\np (bar)\n7\n8\n5\n")
            << "bar";
        QTest::newRow("decimal commas")
            << QByteArray("dt [ms];0,002\nt0 [ms];-0,004\np [bar]\n7,0\n8,0\n5,0\n") << "bar";
    }

    void timeComesFromTheSettings() {
        QFETCH(QByteArray, bytes);
        QFETCH(QString, unit);
        const Table table = parseTable(bytes.toStdString());
        QCOMPARE(table.columns.size(), 2);
        QCOMPARE(table.columns[0].unit, "s"s);
        CHECK_NEAR(table.columns[0].values[0], -4e-6, 1e-20);
        CHECK_NEAR(table.columns[0].values[2], 0, 1e-20);
        QCOMPARE(table.columns[1].values, (Values{7, 8, 5}));
        QCOMPARE(table.columns[1].unit, unit.toStdString());
    }

    void aTimeColumnOutranksTheSettings() {
        const Table table = parseTable(
            "Record Length,3,,-0.5,7\nSample Interval,0.5,,0,8\nVertical Units,V,,0.5,5\n,,,1,4\n,,,1.5,4\n");
        QCOMPARE(table.columns.size(), 2);
        QCOMPARE(table.columns[0].values, (Values{-0.5, 0, 0.5, 1, 1.5}));
        QCOMPARE(table.columns[1].unit, "V"s);
    }

    void aCommaIsReadByItsCompany() {
        QCOMPARE(parseTable("p\n1,5\n2,25\n").columns[0].values, (Values{1.5, 2.25}));
        QCOMPARE(parseTable("1,5\n2,05\n").columns[0].values, (Values{1.5, 2.05}));
        QCOMPARE(parseTable("x,y\n1,5\n2,25\n").columns[1].values, (Values{5, 25}));
        const std::string open = "1\t1,200\n2\t1,350\n";
        QVERIFY(refusal([&] { parseTable(open); }).contains("decimals or thousands"));
        QCOMPARE(parseTable(open, {.decimal = DecimalMark::Point}).columns[1].values, (Values{1200, 1350}));
    }

    void aBadRowIsNamedByItsLine() {
        for (const char* bad : {"2,abc", "2", "2,", "O.2,5", "2,5,7,5", "2,1e999", "2,inf", "#REF!,5",
                                "NaN,5", ",5", "inf,5", "2,#DIV/0!"}) {
            for (int line = 2; line <= 6; ++line) {
                QStringList lines{"x,y", "0.1,1", "0.2,2", "0.3,3", "0.4,4"};
                lines.insert(line - 1, bad);
                const std::string text = lines.join('\n').toStdString();
                const QString message = refusal([&] { parseTable(text, {}, "wall.csv"); });
                QVERIFY2(message.startsWith(QString("wall.csv, line %1:").arg(line)),
                         qPrintable(lines.join(' ') + ": " + message));
                QCOMPARE(parseTable(text, {.skipBadRows = true}).rows(), 4);
            }
        }
    }

    void aMistakeNextToTheHeaderIsNoHeader() {
        QVERIFY(refusal([] { parseTable("x,y\nzero,1\n1,2\n2,3\n"); }).startsWith("line 2"));
        QVERIFY(refusal([] { parseTable("x,y\n0 mm,1\n1 cm,2\n2 mm,3\n"); }).startsWith("line 3"));
    }

    void lostSamplesKeepTheirTime() {
        QCOMPARE(parseTable("dt = 2 s\n7\nNaN\noops\n5\n6\n", {.skipBadRows = true}).columns[0].values,
                 (Values{0, 2, 4, 6, 8}));
        QCOMPARE(parseTable("dt = 2 s\nn,p\n0,7\n1,7\n3,5\n").columns[0].values, (Values{0, 2, 6}));
    }

    void aCounterMayStartAnywhere() {
        const Table table =
            parseTable("X,CH1,Start,Increment,\nSequence,Volt,-1e-3,2e-6,\n22,0.02,\n23,0.01,\n24,2.5,\n");
        QCOMPARE(labels(table), "time|s CH1|V");
        CHECK_NEAR(table.columns[0].values[0], -1e-3 + 22 * 2e-6, 1e-15);
        CHECK_NEAR(table.columns[0].values[2] - table.columns[0].values[1], 2e-6, 1e-15);
    }

    void anInstrumentsColumnsMayComeInAnyOrder() {
        QCOMPARE(
            labels(parseTable("Increment,Start,CH1,X\n2,-1,Volt,Sequence\n,,0.5,22\n,,0.1,23\n,,2.5,24\n")),
            "time|s CH1|V");
        QCOMPARE(labels(parseTable("1e-5,Sample Interval\nV,Vertical Units\nCH1,TIME\n5,0\n3,1\n4,2\n7,3\n")),
                 "CH1| TIME|");
    }

    void aTimeBaseIsNeverDroppedInSilence() {
        const Table table = parseTable("dt = 2 us\nx,p\n0.5,7\n5.5,3\n10.5,5\n");
        CHECK_MENTIONS(table.notes.at(0), "not used");
    }

    void settingsMayHaveAValueForEachChannel() {
        const Table table =
            parseTable("X_Columns\tNo\nChannels\t2\nSamples\t3\t3\nY_Unit_Label\tkPa\tV\n"
                       "X_Dimension\tTime\tTime\nX0\t0\t0\nDelta_X\t0.5\t0.5\n***End_of_Header***\n"
                       "X_Value\tside\tend\tComment\n\t1\t4\n\t2\t5\n\t3\t7\n");
        QCOMPARE(labels(table), "time|s side|kPa end|V");
        QCOMPARE(table.columns[0].values, (Values{0, 0.5, 1}));
        QCOMPARE(table.columns[1].values, (Values{1, 2, 3}));
    }

    void channelsMayStandSideBySide() {
        const std::string head =
            "Channel,CH1,,Channel,CH2\nHorizontal Units,s,,Horizontal Units,s\n"
            "Sample Interval,1,,Sample Interval,1\nVertical Units,V,,Vertical Units,mV\n\n"
            "TIME,CH1,,TIME,CH2\n";
        const Table table = parseTable(head + "-1,5,,-1,7\n0,6,,0,2\n1,4,,1,3\n");
        QCOMPARE(labels(table), "TIME|s CH1|V CH2|mV");
        QCOMPARE(table.columns[0].values, (Values{-1, 0, 1}));
        QCOMPARE(labels(parseTable(head + "-1,5,,0,7\n0,6,,1,2\n1,4,,2,3\n")), "TIME|s CH1|V TIME|s CH2|mV");
    }

    void aReadingOutOfRangeIsAGap() {
        for (const std::string mark :
             {"9.9E+37", "-9.90000E+37", "9.91e37", "9.8999999e37", "∞", "-∞", "inf", "Infinity"}) {
            const Table table = parseTable(fmt::format("Time (s),A (V)\n0,1\n1,{0}\n2,3\n3,{0}\n", mark));
            QCOMPARE(table.rows(), 4);
            QCOMPARE(table.columns[1].max(), 3.0);
            QCOMPARE(table.columns[1].min(), 1.0);
            CHECK_MENTIONS(table.notes.at(0), "line 3: readings that are marked as out of range");
            const std::string wall = "x (m),r (m)\n0,1\n1," + mark + "\n2,3\n";
            QVERIFY(refusal([&] {
                        wallFromTable(parseTable(wall), WallMeasure::Radius, {});
                    }).contains("line 3"));
        }
    }

    void theAxisNeedNotComeFirst() {
        QCOMPARE(curveFromTable(parseTable("p,t\n7,0\n5,1\n"), {{}, "s", "Pa"}, Dimension::Time,
                                Dimension::Pressure)
                     .y,
                 (Values{7, 5}));
    }

    void aChannelMayStopEarly() {
        const Table table = parseTable("t,a,b\n0,1,5\n1,2,6\n2,3,\n3,4,NaN\n4,5,\n");
        QCOMPARE(table.rows(), 5);
        QCOMPARE(curveFromTable(table, {{"t", "b"}, "ms", "bar"}, Dimension::Time, Dimension::Pressure).y,
                 (Values{5e5, 6e5}));
    }

    void whatIsNoTableIsRefused() {
        QVERIFY(refusal([] { parseTable(" \n"); }).contains("empty"));
        QVERIFY(refusal([] { parseTable("x,y\n"); }).contains("no rows of numbers"));
        QVERIFY(refusal([] { parseTable("PK\x03\x04 sheet"); }).contains("save the table as CSV"));
        QVERIFY(refusal([] { parseTable("1,2", {.encoding = "morse"}); }).contains("unknown encoding"));
        QVERIFY(refusal([] { readTable("no-such-wall.csv"); }).contains("no-such-wall.csv"));
    }

    void anOversizedFileIsRefusedUnread() {
        QTemporaryFile file;
        QVERIFY(file.open() && file.resize((256 << 20) + 1));
        CHECK_MENTIONS(refusalOf([&] { readTable(file.fileName().toStdString()); }), "at most 256 MB");
    }

    void optionsOverruleTheReader() {
        QCOMPARE(parseTable("\xF5,\xF0\n1,2\n", {.encoding = "windows-1251"}).columns[0].name, "х"s);
        const std::string twoBlocks = "a,b\n1,2\n3,4\nc,d\n5,6\n7,8\n";
        QVERIFY(refusal([&] { parseTable(twoBlocks); }).contains("line 4"));
        QCOMPARE(parseTable(twoBlocks, {.lastLine = 3}).columns[0].values, (Values{1, 3}));
        QCOMPARE(labels(parseTable(twoBlocks, {.firstLine = 5})), "c| d|");
    }

    void aWallIsSortedAndMerged() {
        const Table table = parseTable("x,y,z\n2000,3000,0\n0,4000,0\n1000,1000,0\n1000,1000,0\n");
        const Curve wall = wallFromTable(table, WallMeasure::Radius, {.xUnit = "mm"});
        QCOMPARE(wall.x, (Values{0, 1, 2}));
        QCOMPARE(wall.y, (Values{4, 1, 3}));
        CHECK_NEAR(wallFromTable(table, WallMeasure::Area, {.xUnit = "mm"}).y[0], 4e-3, 1e-18);
        CHECK_NEAR(wallFromTable(table, WallMeasure::Area, {.xUnit = "cm^2"}).x[1], 10, 1e-14);
    }

    void aWallStepsWhereItGivesOneXTwice() {
        const auto wallOf = [](const char* text) {
            return wallFromTable(parseTable(text), WallMeasure::Diameter, {.xUnit = "m"});
        };
        for (const char* text : {"0 4\n1 4\n1 2\n3 2\n", "3 2\n1 2\n1 2\n1 4\n0 4\n"}) {
            QCOMPARE(wallOf(text).x, (Values{0, 1, 1, 3}));
            QCOMPARE(wallOf(text).y, (Values{4, 4, 2, 2}));
        }
        QVERIFY(refusal([&] { wallOf("1 4\n0 4\n3 2\n1 2\n"); }).contains("in order of x"));
        QVERIFY(refusal([&] { wallOf("0 4\n1 4\n1 2\n1 4\n3 4\n"); }).contains("a third diameter"));
    }

    void whatAWallLeavesOpenIsAsked() {
        const auto asked = [](const char* text, const CurveChoice& choice = {}) {
            return refusal([&] { wallFromTable(parseTable(text), WallMeasure::Diameter, choice); });
        };
        QVERIFY(asked("x,y\n0,1\n1,2\n").contains("give unit"));
        QVERIFY(asked("x (m),y\n0,1\n1,2\n").contains("give unit"));
        QVERIFY(asked("0,1,2\n1,2,3\n2,2,2\n", {.xUnit = "m"}).contains("give columns"));
        QVERIFY(asked("x (m),radius (m)\n0,1\n1,2\n").contains("is the radius"));
        QVERIFY(asked("x (s),y (m)\n0,1\n1,2\n").contains("time"));
        QVERIFY(asked("x (m),y (m)\n0,1\n1,-2\n").startsWith("line 3"));
        QVERIFY(asked("x (m),y (m)\n0,1\n1,2\n1,3\n").startsWith("line 4"));
    }

    void anyNumbersReadBackExactly() {
        QVERIFY(rc::check([] {
            const char separator = *rc::gen::element(',', ';', '\t', ' ');
            const bool decimalComma = separator != ',' && *rc::gen::arbitrary<bool>();
            const std::string end = *rc::gen::element("\n"s, "\r\n"s, "\r"s);
            std::vector<Values> columns(*rc::gen::inRange(2, 5));
            std::string text = *rc::gen::element(""s, "Shot 12" + end, "# 1, 2; 3" + end + end);
            for (int row = *rc::gen::inRange(4, 30); row > 0; --row) {
                for (Values& column : columns) {
                    column.push_back(*rc::gen::arbitrary<double>());
                    text += fmt::format("{:.17e}{}", column.back(),
                                        &column == &columns.back() ? end : std::string(1, separator));
                }
            }
            std::replace(text.begin(), text.end(), '.', decimalComma ? ',' : '.');
            const Table table = parseTable(text);
            RC_ASSERT(table.columns.size() == columns.size());
            for (std::size_t i = 0; i < columns.size(); ++i) {
                RC_ASSERT(table.columns[i].values == columns[i]);
            }
        }));
    }
};

QTEST_APPLESS_MAIN(TableTest)
#include "table_test.moc"

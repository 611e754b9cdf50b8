#include "app/live/case_files.h"
#include "app/live/features.h"
#include "solver/errors.h"
#include "ui/views/plot_stack.h"
#include "ui/window/transport.h"

#include <QCloseEvent>
#include <QDateTime>
#include <QFileDialog>
#include <QMenu>
#include <QMessageBox>
#include <QPushButton>
#include <QRegularExpression>
#include <QSettings>

namespace shockscope::app {
namespace {

constexpr int recentFilesKept = 8;
constexpr auto caseFilter = "Cases (*.toml);;All files (*)";

constexpr auto newCaseText = R"(format = 1
title = "New shock tube"

[gas]
name = "air"

[duct]
x = ["0 m", "4 m"]
diameter = "100 mm"

[[region]]
until = "1 m"
p = "1000 kPa"
T = "293 K"

[[region]]
p = "100 kPa"
T = "293 K"

[left]
type = "wall"

[right]
type = "wall"

[run]
scheme = "lambda"
cells = 400
courant = 0.9
end_time = "10 ms"
)";

QString lastFolder() {
    return QSettings().value("files/folder", QDir::currentPath()).toString();
}

void rememberRecent(const std::filesystem::path& file) {
    if (file.empty()) {
        return;
    }
    const QFileInfo info(file);
    QSettings settings;
    QStringList recent = settings.value("files/recent").toStringList();
    recent.removeAll(info.absoluteFilePath());
    recent.prepend(info.absoluteFilePath());
    settings.setValue("files/recent", recent.mid(0, recentFilesKept));
    settings.setValue("files/folder", info.absolutePath());
}

int askAboutChangedFile(Workbench& bench) {
    QMessageBox question(QMessageBox::Warning, QObject::tr("The file has changed"), {},
                         QMessageBox::Yes | QMessageBox::Save | QMessageBox::Cancel, &bench.window);
    question.setTextFormat(Qt::PlainText);
    question.setText(QObject::tr("Another program has changed “%1”. Saving there would lose what it wrote.")
                         .arg(ui::toQt(bench.openCase.file().filename().string())));
    question.button(QMessageBox::Yes)->setText(QObject::tr("&Overwrite"));
    question.button(QMessageBox::Save)->setText(QObject::tr("Save &as…"));
    question.setDefaultButton(QMessageBox::Save);
    return question.exec();
}

/// Whether the case was saved.
bool saveCase(Workbench& bench, bool askWhere) {
    if (!askWhere && bench.openCase.fileHasChanged()) {
        if (!bench.openCase.isModified()) {
            reloadCase(bench);
            return false;
        }
        const int answer = askAboutChangedFile(bench);
        if (answer == QMessageBox::Cancel) {
            return false;
        }
        askWhere = answer == QMessageBox::Save;
    }
    std::filesystem::path file = bench.openCase.file();
    if (askWhere || file.empty()) {
        file = askWhereToSave(&bench.window, QObject::tr("Save the case"), fileStem(bench.openCase) + ".toml",
                              caseFilter)
                   .toStdString();
    }
    if (file.empty()) {
        return false;
    }
    try {
        bench.openCase.save(file);
    } catch (const InputError& error) {
        bench.window.showProblem(QString::fromUtf8(error.what()));
        return false;
    }
    rememberRecent(file);
    bench.window.showNote(QObject::tr("Saved %1").arg(ui::toQt(file.string())));
    return true;
}

QString displayName(const OpenCase& openCase) {
    const std::string name =
        openCase.file().empty() ? openCase.problem().title : openCase.file().filename().string();
    return name.empty() ? QObject::tr("Untitled") : ui::toQt(name).simplified();
}

bool mayDiscard(Workbench& bench) {
    // A value half typed then goes to the case that it was meant for, and Space plays the next one.
    bench.window.plots().setFocus();
    if (!bench.openCase.hasUnsavedWork()) {
        return true;
    }
    QMessageBox question(QMessageBox::Question, QObject::tr("Unsaved changes"), {},
                         QMessageBox::Save | QMessageBox::Discard | QMessageBox::Cancel, &bench.window);
    question.setTextFormat(Qt::PlainText);
    question.setText(QObject::tr("Save the changes to “%1”?").arg(displayName(bench.openCase)));
    question.button(QMessageBox::Discard)->setText(QObject::tr("&Discard"));
    const int answer = question.exec();
    return answer == QMessageBox::Discard || (answer == QMessageBox::Save && saveCase(bench, false));
}

void openDocument(Workbench& bench, const std::function<CaseDocument()>& read) {
    try {
        OpenCase::check(read()); // nobody should give up their changes for a case that will not open
        if (mayDiscard(bench)) {
            bench.openCase.open(read()); // again, since the answer may have saved this very file
        }
    } catch (const InputError& error) {
        bench.window.showProblem(QString::fromUtf8(error.what()));
    }
}

void addRecentMenu(Workbench& bench, QMenu* parent) {
    QMenu* menu = parent->addMenu(QObject::tr("Open &recent"));
    menu->setObjectName("recent");
    QObject::connect(menu, &QMenu::aboutToShow, menu, [&bench, menu] {
        menu->clear();
        for (const QString& path : QSettings().value("files/recent").toStringList()) {
            menu->addAction(QString(path).replace("&", "&&"), menu,
                            [&bench, path] { openCaseNamed(bench, path.toStdString()); });
        }
        if (menu->isEmpty()) {
            menu->addAction(QObject::tr("None yet"))->setEnabled(false);
        }
    });
}

void showTitle(Workbench& bench) {
    bench.window.setWindowTitle(displayName(bench.openCase).replace("[*]", "[*][*]") + "[*] — Shockscope");
    bench.window.setWindowModified(bench.openCase.isModified());
}

} // namespace

void openCaseNamed(Workbench& bench, const std::string& nameOrPath) {
    openDocument(bench, [&] { return CaseDocument::open(nameOrPath); });
}

void openNewCase(Workbench& bench, const CaseDocument& document) {
    try {
        OpenCase::check(document);
        if (mayDiscard(bench)) {
            bench.openCase.openUnsaved(document);
        }
    } catch (const InputError& error) {
        bench.window.showProblem(QString::fromUtf8(error.what()));
    }
}

void reloadCase(Workbench& bench) {
    const QString name = displayName(bench.openCase);
    try {
        bench.openCase.reload();
        bench.window.showNote(QObject::tr("Reloaded %1, which another program has changed").arg(name));
    } catch (const InputError& error) {
        bench.window.showProblem(QObject::tr("Another program has changed %1, and it cannot be reloaded: %2")
                                     .arg(name, QString::fromUtf8(error.what())));
    }
}

bool mayReplace(QWidget* parent, const std::filesystem::path& file) {
    if (!QFileInfo(file).isFile()) {
        return true;
    }
    QMessageBox question(QMessageBox::Warning, QObject::tr("Replace a case"), {},
                         QMessageBox::Yes | QMessageBox::Cancel, parent);
    question.setTextFormat(Qt::PlainText);
    question.setText(
        QObject::tr("The export also writes its case to “%1”, which exists.").arg(ui::toQt(file.string())));
    question.button(QMessageBox::Yes)->setText(QObject::tr("&Replace"));
    question.setDefaultButton(QMessageBox::Cancel);
    return question.exec() == QMessageBox::Yes;
}

std::filesystem::path companionOf(Workbench& bench, const std::filesystem::path& table) {
    const auto companion = std::filesystem::path(table).replace_extension(".case.toml");
    const QFileInfo before(companion);
    const QFileInfo earlierTable(table);
    constexpr int secondsApart = 2; // an export writes the two together
    const bool isOfEarlierExport =
        earlierTable.exists() && before != QFileInfo(bench.openCase.file()) &&
        std::abs(earlierTable.lastModified().secsTo(before.lastModified())) <= secondsApart;
    return isOfEarlierExport || mayReplace(&bench.window, companion) ? companion : std::filesystem::path();
}

QString fileStem(const OpenCase& openCase) {
    if (!openCase.file().empty()) {
        return ui::toQt(openCase.file().stem().string());
    }
    static const QRegularExpression gaps(R"([^\p{L}\p{N}]+)");
    constexpr int longest = 60;
    const QStringList words =
        ui::toQt(openCase.problem().title).toLower().remove('\'').split(gaps, Qt::SkipEmptyParts);
    return words.isEmpty() ? "case" : words.join('-').left(longest);
}

QString askWhereToSave(QWidget* parent, const QString& title, const QString& name, const QString& filter) {
    QFileDialog dialog(parent, title, lastFolder(), filter);
    dialog.setAcceptMode(QFileDialog::AcceptSave);
    dialog.setDefaultSuffix(QFileInfo(name).suffix());
    dialog.selectFile(name);
    if (dialog.exec() != QDialog::Accepted) {
        return {};
    }
    QString path = dialog.selectedFiles().value(0);
    QSettings().setValue("files/folder", QFileInfo(path).absolutePath());
    return path;
}

void installCaseFiles(Workbench& bench) {
    ui::MainWindow* window = &bench.window;
    QMenu* menu = window->menu(ui::MainWindow::Menu::File);
    const auto add = [menu](const char* name, const QString& text, const QKeySequence& key, const auto& act) {
        menu->addAction(text, key, menu, act)->setObjectName(name);
    };
    add("new", QObject::tr("&New"), QKeySequence::New,
        [&bench] { openDocument(bench, [] { return CaseDocument::parse(newCaseText); }); });
    add("open", QObject::tr("&Open…"), QKeySequence::Open, [&bench] {
        const QString path =
            QFileDialog::getOpenFileName(&bench.window, QObject::tr("Open a case"), lastFolder(), caseFilter);
        if (!path.isEmpty()) {
            openCaseNamed(bench, path.toStdString());
        }
    });
    addRecentMenu(bench, menu);
    add("openGallery", QObject::tr("&Gallery…"), Qt::CTRL | Qt::Key_G,
        [window] { emit window->transport().galleryRequested(); });
    menu->addSeparator();
    add("save", QObject::tr("&Save"), QKeySequence::Save, [&bench] { saveCase(bench, false); });
    add("saveAs", QObject::tr("Save &as…"), Qt::CTRL | Qt::SHIFT | Qt::Key_S,
        [&bench] { saveCase(bench, true); });
    menu->addMenu(window->menu(ui::MainWindow::Menu::Export));
    menu->addSeparator();
    add("quit", QObject::tr("&Quit"), Qt::CTRL | Qt::Key_Q, [window] { window->close(); });

    QObject::connect(window, &ui::MainWindow::caseDropped, &bench.openCase,
                     [&bench](const QString& path) { openCaseNamed(bench, path.toStdString()); });
    QObject::connect(window, &ui::MainWindow::closing, &bench.openCase,
                     [&bench](QCloseEvent* event) { event->setAccepted(mayDiscard(bench)); });
    QObject::connect(&bench.openCase.undoStack(), &QUndoStack::cleanChanged, window,
                     [window](bool clean) { window->setWindowModified(!clean); });
    QObject::connect(&bench.openCase, &OpenCase::changed, window, [&bench](CaseChange change) {
        showTitle(bench);
        if (change == CaseChange::Opened) {
            rememberRecent(bench.openCase.file());
        }
    });
}

} // namespace shockscope::app

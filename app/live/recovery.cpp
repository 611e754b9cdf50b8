#include "app/live/recovery.h"

#include "solver/errors.h"
#include "solver/io/atomic_file.h"

#include <QJsonDocument>
#include <QJsonObject>
#include <QMessageBox>
#include <QPushButton>
#include <QUuid>

namespace shockscope::app {
namespace {

using namespace std::chrono_literals;

QString lockOf(const QString& copy) {
    return copy + ".lock";
}

QString absoluteOrEmpty(const std::filesystem::path& file) {
    return file.empty() ? QString() : QFileInfo(file).absoluteFilePath();
}

} // namespace

Recovery::Recovery(Workbench& bench, const QString& folder)
    : m_bench(bench), m_folder(folder),
      m_copy(m_folder.filePath(QUuid::createUuid().toString(QUuid::Id128) + ".json")),
      m_lock(lockOf(m_copy)) {
    m_delay.setSingleShot(true);
    m_delay.setInterval(1s);
    connect(&m_delay, &QTimer::timeout, this, &Recovery::keepCopy);
    connect(&bench.openCase, &OpenCase::changed, this, [this] {
        if (!m_delay.isActive()) {
            m_delay.start();
        }
    });
}

Recovery::~Recovery() {
    QFile::remove(m_copy);
}

void Recovery::keepCopy() {
    const OpenCase& openCase = m_bench.openCase;
    if (!openCase.hasUnsavedWork()) {
        QFile::remove(m_copy);
        return;
    }
    const QJsonObject copy{{"text", ui::toQt(openCase.document().text())},
                           {"writtenFor", absoluteOrEmpty(openCase.document().file())},
                           {"file", absoluteOrEmpty(openCase.file())},
                           {"savedText", ui::toQt(openCase.savedText())}};
    try {
        makeFolder(m_folder.path().toStdString());
        if (!m_lock.isLocked()) {
            m_lock.tryLock(0);
        }
        writeAtomically(m_copy.toStdString(), QJsonDocument(copy).toJson().toStdString());
    } catch (const InputError& error) {
        m_bench.window.showNote(
            tr("No copy for recovery could be kept: %1").arg(QString::fromUtf8(error.what())));
    }
}

void Recovery::offer() {
    for (const QFileInfo& copy : m_folder.entryInfoList({"*.json"}, QDir::Files, QDir::Time)) {
        QLockFile lock(lockOf(copy.filePath()));
        lock.setStaleLockTime(0); // only the death of its process frees a lock, however old
        if (!lock.tryLock(0)) {
            continue;
        }
        QMessageBox question(QMessageBox::Question, tr("Recover a case"),
                             tr("Shockscope was stopped with unsaved changes on %1. Open that case again?")
                                 .arg(QLocale().toString(copy.lastModified(), QLocale::ShortFormat)),
                             QMessageBox::Open | QMessageBox::Discard | QMessageBox::Cancel, &m_bench.window);
        question.button(QMessageBox::Discard)->setText(tr("&Discard"));
        question.button(QMessageBox::Cancel)->setText(tr("&Later"));
        const int answer = question.exec();
        if (answer == QMessageBox::Open) {
            restore(copy.filePath());
        } else if (answer == QMessageBox::Discard) {
            QFile::remove(copy.filePath());
        }
        return;
    }
}

void Recovery::restore(const QString& copy) {
    QFile file(copy);
    file.open(QIODevice::ReadOnly);
    const QJsonObject saved = QJsonDocument::fromJson(file.readAll()).object();
    const auto field = [&saved](const char* key) { return saved.value(key).toString().toStdString(); };
    try {
        m_bench.openCase.openUnsaved(CaseDocument::parse(field("text"), field("writtenFor")), field("file"),
                                     field("savedText"));
        keepCopy();
        file.remove();
    } catch (const InputError& error) {
        m_bench.window.showProblem(
            tr("The case in %1 cannot be recovered: %2").arg(copy, QString::fromUtf8(error.what())));
    }
}

} // namespace shockscope::app

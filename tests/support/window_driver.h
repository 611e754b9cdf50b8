#pragma once
// Works the real window as a user does.

#include "app/live/workbench.h"
#include "ui/panels/value_field.h"

#include <QApplication>
#include <QComboBox>
#include <QFileDialog>
#include <QLabel>
#include <QLineEdit>
#include <QListView>
#include <QMessageBox>
#include <QPointer>
#include <QPushButton>
#include <QScrollArea>
#include <QSettings>
#include <QStackedWidget>
#include <QTemporaryDir>
#include <QTest>
#include <QToolButton>

namespace shockscope::app {

/// Keeps settings and exports in a folder of its own for as long as it lives.
class Sandbox : public QTemporaryDir {
public:
    Sandbox() {
        QSettings::setDefaultFormat(QSettings::IniFormat);
        QSettings::setPath(QSettings::IniFormat, QSettings::UserScope, path());
        QCoreApplication::setOrganizationName("shockscope-tests");
    }
};

class WindowDriver : public Workbench {
public:
    explicit WindowDriver(const std::string& name = "sod") : WindowDriver(CaseDocument::open(name)) {}
    explicit WindowDriver(CaseDocument document) : Workbench(std::move(document)) {
        window.resize(1280, 720);
        window.show();
        window.activateWindow();
    }

    /// Whether `done` came true before a wait that only a hang would outlast.
    template <class Done>
    static bool waitFor(const Done& done) {
        const QDeadlineTimer deadline(120'000);
        QTimer heartbeat;
        heartbeat.start(5);
        while (!done() && !deadline.hasExpired()) {
            QCoreApplication::processEvents(QEventLoop::WaitForMoreEvents);
        }
        QCoreApplication::sendPostedEvents(nullptr, QEvent::DeferredDelete);
        return done();
    }

    bool settle() {
        return waitFor([this] { return player.upToDate() && jobs.idle(); });
    }

    const Snapshot& run() const { return *window.scene().runs.at(0); }

    void unfoldAll() {
        for (QToolButton* title : window.findChildren<QToolButton*>(QRegularExpression("^fold "))) {
            title->setChecked(true);
        }
    }

    /// Brings the page that holds it to the front, and unfolds its panel. Throws if there is none.
    template <class Widget>
    Widget& find(const QString& name) {
        const auto onShow = [&] { // two pages may edit one key
            const QList<Widget*> all = window.findChildren<Widget*>(name);
            const auto shown = std::ranges::find_if(all, &QWidget::isVisible);
            return shown != all.end() ? *shown : nullptr;
        };
        if (onShow() == nullptr) {
            unfoldAll();
        }
        for (QTabWidget* tabs : window.findChildren<QTabWidget*>()) {
            for (int page = 0; page < tabs->count() && onShow() == nullptr; ++page) {
                tabs->setCurrentIndex(page);
            }
        }
        if (auto* found = onShow() != nullptr ? onShow() : window.findChild<Widget*>(name)) {
            return *found;
        }
        throw std::invalid_argument("the window has no " + name.toStdString());
    }

    void trigger(const QString& action) { window.findChild<QAction*>(action)->trigger(); }

    void type(const QString& key, const QString& text) {
        QLineEdit* box = find<ui::ValueField>(key).box();
        box->selectAll();
        box->insert(text);
        QTest::keyClick(box, Qt::Key_Return);
    }

    void choose(const QString& list, const QString& item) {
        auto& choice = find<QComboBox>(list);
        choice.setCurrentIndex(choice.findText(item));
        emit choice.activated(choice.currentIndex());
    }

    /// Presses at the first fraction, moves through the others and lets go. `between` runs after each.
    static void drag(ui::Slider& slider, const std::vector<double>& fractions,
                     const std::function<void()>& between = {}) {
        const auto send = [&slider](QEvent::Type type, double fraction) {
            const QPointF place = slider.placeOf(fraction);
            QMouseEvent event(type, place, slider.mapToGlobal(place),
                              type == QEvent::MouseMove ? Qt::NoButton : Qt::LeftButton,
                              type == QEvent::MouseButtonRelease ? Qt::NoButton : Qt::LeftButton, {});
            QApplication::sendEvent(&slider, &event);
        };
        const QPointer<ui::Slider> alive(&slider);
        for (std::size_t i = 0; i < fractions.size(); ++i) {
            send(i == 0 ? QEvent::MouseButtonPress : QEvent::MouseMove, fractions[i]);
            if (between) {
                between();
            }
            QVERIFY2(alive && slider.isVisible(), "the slider did not survive its own drag");
        }
        send(QEvent::MouseButtonRelease, fractions.back());
    }

    /// Gives the next file dialog this path.
    static void answerWith(const QString& path) {
        answer([path](QWidget* dialog) { pick(qobject_cast<QFileDialog*>(dialog), path); });
    }

    static void pick(QFileDialog* chooser, const QString& path) {
        chooser->findChild<QListView*>("listView")->clearSelection(); // as typing would
        chooser->findChild<QLineEdit*>("fileNameEdit")->setText(path);
        chooser->setOption(QFileDialog::DontConfirmOverwrite);
        static_cast<QDialog*>(chooser)->accept();
    }

    /// Presses this button of the next message box.
    static void answerWith(QMessageBox::StandardButton button) {
        answer([button](QWidget* dialog) {
            if (auto* box = qobject_cast<QMessageBox*>(dialog)) {
                box->button(button)->click();
            }
        });
    }

    /// Waits for a message box, and presses this button.
    bool answerWhenAsked(QMessageBox::StandardButton button) {
        bool asked = false;
        QTimer watcher;
        QObject::connect(&watcher, &QTimer::timeout, [&] {
            if (auto* box = qobject_cast<QMessageBox*>(QApplication::activeModalWidget())) {
                asked = true;
                box->button(button)->click();
            }
        });
        watcher.start(5);
        return waitFor([&] { return asked; });
    }

    /// All that the window is complaining of.
    QString problems() const {
        QStringList texts;
        for (const QLabel* label : window.findChildren<QLabel*>()) {
            const bool complains =
                label->objectName() == "problem" || label->parent()->objectName().endsWith("Banner");
            if (complains && label->isVisible()) {
                texts << label->text();
            }
        }
        return texts.join('\n');
    }

private:
    static void answer(const std::function<void(QWidget*)>& act) {
        QTimer::singleShot(0, qApp, [act] {
            if (QWidget* dialog = QApplication::activeModalWidget()) {
                act(dialog);
            }
        });
    }
};

inline QString textOfFile(const QString& path) {
    QFile file(path);
    return file.open(QIODevice::ReadOnly) ? QString::fromUtf8(file.readAll()) : QString();
}

/// Whether two frames agree in every bit.
inline bool identical(const Frame& a, const Frame& b) {
    const auto same = [](const ProfilePoint& p, const ProfilePoint& q) {
        return p.x == q.x && p.state == q.state;
    };
    return a.time == b.time && a.step == b.step &&
           std::equal(a.profile.points.begin(), a.profile.points.end(), b.profile.points.begin(),
                      b.profile.points.end(), same);
}

} // namespace shockscope::app

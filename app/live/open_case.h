#pragma once

#include "ui/values/case_edit.h"

#include <QUndoStack>

namespace shockscope::app {

/// How a run must answer a change of its case.
enum class CaseChange {
    Opened,       ///< another case: start it from the beginning
    Edited,       ///< compute it again, up to the time shown
    Surroundings, ///< the same, but a steady solution can start from the last one
    Live,         ///< carry on: only the future has changed
    None,         ///< nothing that a run depends on
};

/// When a live change takes effect, and how long the run should then last at least.
struct LiveMoment {
    double time = 0;
    double endTime = 0;
};

/// The case in the window, with its undo stack. It is always one that its scheme can run.
class OpenCase : public QObject {
    Q_OBJECT

public:
    /// Throws InputError.
    explicit OpenCase(CaseDocument document);

    /// Throws InputError unless the window can run the case.
    static void check(const CaseDocument& document);

    /// With its live changes: what is run, saved and exported.
    const CaseDocument& document() const { return m_version.document; }
    const Case& problem() const { return *m_version.problem; }
    /// With the values in force after the last live change.
    const ui::ShownCase& shown() const { return m_version.shown; }
    /// With those in force at the time shown.
    const ui::ShownCase& shownNow() const { return m_earlier ? m_earlier->shown : shown(); }
    /// Returns whether that has changed shownNow().
    bool showTime(double time);

    /// Where it was last opened or saved; undo leaves this alone. Empty for a built-in case.
    const std::filesystem::path& file() const { return m_file; }

    /// What that file held then.
    const std::string& savedText() const { return m_savedText; }
    /// Whether another program has written something else to it since.
    bool fileHasChanged() const;
    /// Counts the cases that have been opened, and so tells one from the next.
    int generation() const { return m_generation; }

    QUndoStack& undoStack() { return m_undoStack; }
    bool isModified() const { return !m_undoStack.isClean(); }
    /// Whether closing it would lose work. Dragging a built-in case about, or trying another scheme, is none.
    bool hasUnsavedWork() const { return isModified() && (m_hasWork || !m_file.empty()); }

    /// Replaces the case and forgets the undo steps, without asking. Throws InputError and changes nothing.
    void open(CaseDocument document);
    /// The same for a case that no file holds as it is. Saving goes to `file`, if there is one.
    void openUnsaved(CaseDocument document, const std::filesystem::path& file = {},
                     std::string savedText = {});
    /// Takes the text of the file, as one undo step. Throws InputError and changes nothing.
    void reload();
    /// Replaces the text as one undo step. Throws InputError and changes nothing.
    void rewrite(std::string text);
    /// Replaces the case as one undo step, and plays it. It keeps its file, so this is only for
    /// another form of the same case.
    void adopt(const QString& name, CaseDocument document);
    /// Throws InputError.
    void save(const std::filesystem::path& file);

    /// One undo step; or, if the result cannot be run, refused() and no change. Given a `moment`, an edit of
    /// the ends or the wall becomes a live change. Returns whether it did. Such an edit overrules the changes
    /// that come after the time shown.
    bool apply(const ui::CaseEdit& edit, const std::optional<LiveMoment>& moment = {});
    /// Lets the run go on. This is no undo step.
    void prolong(double endTime);
    /// Makes the values now in force hold from the start of a run that lasts until `endTime`.
    void forgetLiveChanges(double endTime);

signals:
    void changed(shockscope::app::CaseChange change);
    /// `message` stands alone; `reason` is enough beside the field.
    void refused(const std::string& key, const QString& reason, const QString& message);

private:
    struct Version {
        CaseDocument document;
        std::shared_ptr<const Case> problem;
        ui::ShownCase shown;
    };
    struct Earlier {
        std::size_t changes; ///< how many are in force
        ui::ShownCase shown;
    };
    class Step;

    static Version checked(CaseDocument document);
    static Version prolonged(Version version, double endTime);
    Version upToTimeShown() const;
    static Version editedFromTheStart(const Version& base, const ui::CaseEdit& edit, const Version& plain);
    static std::optional<Version> editedLive(const Version& base, const ui::CaseEdit& edit,
                                             const Version& plain, const LiveMoment& moment);
    void push(const ui::CaseEdit& edit, Version version, CaseChange change);
    void become(Version version, CaseChange change);

    Version m_version;
    double m_timeShown = 0;
    std::optional<Earlier> m_earlier; ///< while some changes lie after the time shown
    std::filesystem::path m_file;
    std::string m_savedText;
    int m_generation = 0;
    bool m_hasWork = false;
    QUndoStack m_undoStack;
};

} // namespace shockscope::app

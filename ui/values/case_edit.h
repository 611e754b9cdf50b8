#pragma once

#include "solver/io/case_document.h"
#include "solver/io/live_changes.h"
#include "solver/schemes/scheme_info.h"
#include "ui/values/display_units.h"
#include "ui/values/parts.h"

#include <QString>

#include <functional>

namespace shockscope::ui {

/// The edits of one drag share a gesture, and are undone together.
enum class Gesture : long { None = 0 };

Gesture newGesture();

/// A change that the user asks of the open case. Widgets emit these and never change the case themselves.
struct CaseEdit {
    QString name;    ///< completes "Undo …"
    std::string key; ///< the field that is marked if the edit is refused
    std::function<void(CaseDocument&)> apply;
    /// Given when the edit only sets `key`. Such an edit of an end or the wall can act on the running flow.
    std::optional<std::string> value;
    Gesture gesture = Gesture::None;
    /// It is a move of a slider or of a drag, so another is likely to follow at once.
    bool fleeting = false;

    static CaseEdit set(const std::string& key, const std::string& value, Gesture gesture = Gesture::None);
    static CaseEdit erase(const std::string& key);
};

/// Removes those of the keys that are there.
void eraseAll(CaseDocument& document, const std::vector<std::string>& keys);

/// A computed value as the user would have typed it, such as "2.5 bar".
std::string caseValue(double si, Dimension dimension, const DisplayUnits& units);

/// Whether gas can keep flowing through the duct, so that the run has no natural end.
bool flowsThrough(const Case& problem);

/// Why the list of schemes does not offer one. Choosing `supersonic`, or leaving it, changes the dimensions
/// too.
std::optional<std::string> whyNotOffered(const SchemeInfo& scheme, const Case& problem);

/// Its title, or why it cannot run the case.
QString describeScheme(const SchemeInfo& scheme, const Case& problem);

/// The case under another scheme. A Courant number that the scheme cannot take is lowered, with a warning.
Case underScheme(Case problem, const SchemeInfo& scheme);

/// Makes `scheme` the case's own. A Courant number that it cannot take is lowered.
void setScheme(CaseDocument& document, const SchemeInfo& scheme);

/// If the edit takes the case beyond its scheme, the first scheme that can run it takes over.
CaseEdit withAbleScheme(CaseEdit edit);

/// The open case as the panels show it: without its live changes, and with the values in force at some time.
struct ShownCase {
    CaseDocument document;
    std::shared_ptr<const Case> problem;
    std::size_t liveChanges = 0;
    ParameterUses uses;
    std::vector<Part> parts;
};

/// The key of the parameter that `key` is set to, if it is set to just that. Otherwise `key`.
std::string throughParameter(const ShownCase& shown, const std::string& key);

} // namespace shockscope::ui

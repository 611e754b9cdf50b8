#pragma once
// A facility as its drawing has it: sections one after another, each with its length, bore and fill.

#include "ui/values/case_edit.h"

namespace shockscope::ui {

/// From one point of the wall, border between fills or gate to the next.
struct DuctSection {
    double from = 0;
    double to = 0;
    double leftBore = 0;
    double rightBore = 0;
    std::size_t region = 0;
    std::optional<Part> next; ///< the gate or piston at its right end

    double length() const { return to - from; }
};

std::vector<DuctSection> sectionsOf(const ShownCase& shown);

/// Why lengths and bores cannot be edited by sections, as a sentence; nothing if they can.
std::optional<QString> whyNoSections(const ShownCase& shown);

/// Edits of one section of a case.
class SectionEdits {
public:
    SectionEdits(ShownCase shown, DisplayUnits units, std::size_t index);

    /// All that lies beyond it moves along, and all that lies in it keeps its share of the way.
    CaseEdit length(double length) const;
    CaseEdit bores(double left, double right) const;
    /// `name` is a key of a region, such as "p".
    CaseEdit fill(const std::string& name, const std::string& text) const;
    /// What stands at its right end.
    CaseEdit followedBy(std::optional<PartKind> kind) const;

    /// A section like it, to its right, with a fill of its own.
    CaseEdit addition() const;
    CaseEdit removal() const;

private:
    const DuctSection& section() const { return m_sections.at(m_index); }
    std::string placeText(double x) const;
    void writeWall(CaseDocument& document, const std::vector<DuctSection>& sections) const;
    void movePlaces(CaseDocument& document, const std::function<double(double)>& moved) const;

    ShownCase m_shown;
    DisplayUnits m_units;
    std::vector<DuctSection> m_sections;
    std::size_t m_index;
};

} // namespace shockscope::ui

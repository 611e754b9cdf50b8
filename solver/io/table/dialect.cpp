#include "solver/io/table/dialect.h"

#include "solver/errors.h"

#include <fmt/format.h>

#include <algorithm>

namespace shockscope::tabular {
namespace {

/// How well a dialect reads the sample.
struct Fit {
    Dialect dialect;
    double share = 0; ///< the share of each line's cells that are numbers, summed over the lines
    std::size_t numbers = 0;
    const Line* groupedLine = nullptr; ///< the first that needs thousands marks to be read
};

/// Sums of the same shares may differ by rounding.
constexpr double sameShare = 1e-9;

Fit fitOf(const Dialect& dialect, const std::vector<Line>& sample) {
    constexpr std::size_t longestJudged = 4096;
    Fit fit{dialect};
    Cells cells;
    for (const Line& line : sample) {
        splitCells(line.text.substr(0, longestJudged), dialect, cells);
        const std::size_t numbers = countOf(cells, CellKind::Number);
        const std::size_t texts = countOf(cells, CellKind::Text);
        // A title must not outvote the rows, so a line of mostly words, or of one number, counts for less.
        const double share = numbers == 0 ? 0 : static_cast<double>(numbers) / (numbers + texts);
        fit.share += share * share * std::min<std::size_t>(numbers, 2);
        fit.numbers += numbers;
        if (!fit.groupedLine && std::any_of(cells.begin(), cells.end(), [](const Cell& cell) {
                return cell.isNumber() && cell.grouped;
            })) {
            fit.groupedLine = &line;
        }
    }
    return fit;
}

bool isBetter(const Fit& fit, const Fit& best) {
    if (std::abs(fit.share - best.share) > sameShare) {
        return fit.share > best.share;
    }
    if (fit.numbers != best.numbers) {
        return fit.numbers > best.numbers;
    }
    return best.groupedLine && !fit.groupedLine;
}

/// Lines such as 1,5 are two whole numbers or one decimal. A digit that only a decimal would have, a line
/// with no comma, or a header of one cell, shows that they are decimals.
bool isOneDecimalColumn(const std::vector<Line>& sample) {
    std::size_t pairs = 0;
    std::size_t singles = 0;
    bool paddedFraction = false;
    std::size_t headerCells = 0;
    for (const Line& line : sample) {
        const Cells cells = splitCells(line.text, {});
        if (countOf(cells, CellKind::Number) != cells.size()) {
            headerCells = pairs + singles == 0 ? cells.size() : headerCells;
        } else if (!readCell(line.text, DecimalMark::Comma).isNumber() ||
                   line.text.find('.') != std::string_view::npos) {
            return false;
        } else if (cells.size() == 2) {
            const std::string_view fraction = cells[1].text;
            paddedFraction =
                paddedFraction || (fraction.size() > 1 && fraction[0] == '0') || cells[0].text == "-0";
            ++pairs;
        } else {
            ++singles;
        }
    }
    return pairs > 0 && (paddedFraction || (headerCells < 2 && (singles > 1 || headerCells == 1)));
}

/// 1,234 may be a thousand times 1.234. Where every cell reads both ways, only convention can decide.
void settleThousands(const Fit& best, const std::vector<Line>& sample, std::vector<std::string>& notes) {
    const bool point = best.dialect.decimal == DecimalMark::Point;
    const Fit other =
        fitOf({best.dialect.separator, point ? DecimalMark::Comma : DecimalMark::Point}, sample);
    if (!other.groupedLine || other.share < best.share - sameShare || best.groupedLine == other.groupedLine) {
        return;
    }
    const Line& line = *other.groupedLine;
    const bool semicolons = best.dialect.separator == Separator::Semicolon;
    if (!point && !semicolons) {
        throw InputError(
            {.line = line.number},
            fmt::format("the commas in {} may mark decimals or thousands; give decimal as comma or point",
                        cited(line.text)));
    }
    if (semicolons) {
        notes.push_back(
            fmt::format("line {}: the {} in {} is read as a decimal mark, not as one of thousands",
                        line.number, point ? "point" : "comma", cited(line.text)));
    }
}

} // namespace

std::vector<Line> sampleOf(std::span<const Line> lines) {
    constexpr std::size_t edge = 40;
    const std::size_t stride = lines.size() / 500 + 1;
    std::vector<Line> sample;
    for (std::size_t i = 0; i < lines.size(); ++i) {
        if ((i < edge || i + edge >= lines.size() || i % stride == 0) && !isComment(lines[i].text) &&
            !isRule(lines[i].text)) {
            sample.push_back(lines[i]);
        }
    }
    return sample;
}

Dialect detectDialect(const std::vector<Line>& sample, const TableOptions& options,
                      std::vector<std::string>& notes) {
    if (!options.separator && options.decimal != DecimalMark::Point && isOneDecimalColumn(sample)) {
        notes.emplace_back("read as one column with decimal commas; give separator as comma for two columns");
        return {Separator::Semicolon, DecimalMark::Comma};
    }
    std::optional<Fit> best;
    for (const Separator separator :
         {Separator::Comma, Separator::Tab, Separator::Semicolon, Separator::Bar, Separator::Spaces}) {
        for (const DecimalMark decimal : {DecimalMark::Point, DecimalMark::Comma}) {
            if (options.separator.value_or(separator) == separator &&
                options.decimal.value_or(decimal) == decimal) {
                const Fit fit = fitOf({separator, decimal}, sample);
                best = !best || isBetter(fit, *best) ? fit : best;
            }
        }
    }
    if (!options.decimal) {
        settleThousands(best.value(), sample, notes);
    }
    return best.value().dialect;
}

} // namespace shockscope::tabular

#include "solver/io/table/table_json.h"

#include "solver/io/table/table_keys.h"

#include <nlohmann/json.hpp>

namespace shockscope {

std::string tableJson(const Table& table) {
    using Json = nlohmann::ordered_json;
    Json columns = Json::array();
    for (const TableColumn& column : table.columns) {
        columns.push_back({{"number", column.number},
                           {"name", column.title()},
                           {"unit", column.unit},
                           {"min", column.min()},
                           {"max", column.max()}});
    }
    const Json json{{"rows", table.rows()},
                    {"columns", columns},
                    {"encoding", table.encoding},
                    {"separator", name(table.separator)},
                    {"decimal", name(table.decimal)},
                    {"orientation", name(table.orientation)},
                    {"first_line", table.lines.front()},
                    {"last_line", table.lines.back()},
                    {"notes", table.notes}};
    return json.dump(2, ' ', false, Json::error_handler_t::replace);
}

} // namespace shockscope

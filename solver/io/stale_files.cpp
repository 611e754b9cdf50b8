#include "solver/io/stale_files.h"

#include "solver/text.h"

#include <nlohmann/json.hpp>

#include <fstream>

namespace shockscope {
namespace {

bool beginsWith(const std::filesystem::path& file, std::string_view start) {
    std::string found(start.size(), '\0');
    std::ifstream(file, std::ios::binary).read(found.data(), std::ssize(found));
    return found == start;
}

bool mentions(const std::filesystem::path& file, std::string_view word) {
    std::ifstream stream(file);
    std::string line;
    while (std::getline(stream, line) && lowerCase(line).find(word) == std::string::npos) {
    }
    return !stream.fail();
}

} // namespace

std::vector<DataFile> optionalFilesIn(const std::filesystem::path& folder) {
    using enum DataFile;
    const auto summary = nlohmann::json::parse(std::ifstream(folder / fileName(Summary)), nullptr, false);
    if (!summary.is_object() || !summary.contains("version") || !summary.contains("solve_seconds")) {
        return {};
    }
    const auto caseMentions = [&](const char* word) { return mentions(folder / "case.toml", word); };
    const bool wasPlane = summary.contains("dimensions");
    constexpr std::string_view vtk = "# vtk DataFile Version 3.0\nShockscope ";
    constexpr std::string_view dxf = "999\nShockscope\n";
    const std::tuple<DataFile, bool, std::string_view> kinds[] = {
        {Field, true, "t,x,area,rho,u,p,"},
        {FieldVtk, true, vtk},
        {Plane, wasPlane, "x,y,rho,u,v,p,T,mach\n"},
        {PlaneVtk, wasPlane, vtk},
        {Wall, wasPlane, "x,y,p\n"},
        {Shock, !wasPlane, "t,x,speed\n"},
        {Pistons, summary.contains("pistons"), "piston,t,x,velocity\n"},
        {Ignition, caseMentions("mechanism"), "t,T,p,"},
        {Composition, std::ranges::any_of(std::array{"equilibrium", "reacting", "detonate"}, caseMentions),
         "x,"},
        {Contour, beginsWith(folder / fileName(ContourDxf), dxf), "x,y\n"},
        {ContourDxf, true, dxf},
        {HeatFlux, summary.contains("nozzle"), "x,heat_flux,"},
        {Altitude, summary.contains("nozzle"), "altitude,p,thrust,"},
        {ProbeErrors, summary.contains("check"), "probe,t,p_error\n"}};
    std::vector<DataFile> found;
    for (const auto& [kind, wasWritten, start] : kinds) {
        if (wasWritten && beginsWith(folder / fileName(kind), start)) {
            found.push_back(kind);
        }
    }
    return found;
}

} // namespace shockscope

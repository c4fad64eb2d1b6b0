#pragma once

#include "core/base/Errors.h"
#include "core/exact/Modes.h"
#include "core/model/ModelDescription.h"

#include <map>
#include <memory>
#include <string>
#include <variant>

namespace d2t4 {

/// The settings of a case. docs/command-line.md gives their meanings and limits.
enum class Key : std::uint8_t {
#define SETTING(id, ...) id,
#include "core/settings/Settings.def"
#undef SETTING
};
inline constexpr int keyCount =
    std::initializer_list<Key>{
#define SETTING(id, ...) Key::id,
#include "core/settings/Settings.def"
#undef SETTING
    }
        .size();

/// Whether the moments that are not conserved start at equilibrium, or prepared.
enum class StartKind : std::uint8_t { Equilibrium, Prepared };

/// The type of a setting's value.
enum class Kind : std::uint8_t { Choice, Integer, Real, Pair, Formula, Polygon, Polygons, File };

/// A choice is held as its position in the list of choices, and polygons as their text in TOML.
using Value = std::variant<double, Mode, std::string>;

/// All there is to know about one setting. Its flag, its key in a case file, its help, its checks
/// and its slider come from this.
struct Declaration {
    Key key;
    std::string_view name;    ///< In a case file. The flag has dashes in place of underscores.
    std::string_view symbol;  ///< In the window, as mathematics.
    std::string_view meaning; ///< For help and tool tips.
    Kind kind;
    std::optional<Value> fallback{}; ///< The default.
    Interval limits{};
    std::optional<Interval> stable{};
    std::optional<Interval> slider{}; ///< The side panel has a slider with this range.
    std::vector<std::string_view> choices{};
    std::string_view sliderCaption{};
    /// The member of Parameters that holds it. Such a setting may change during a run.
    double Parameters::*parameter = nullptr;
    /// The rate that this transport coefficient sets. It too may change during a run.
    std::optional<Key> standsFor{};
    std::vector<Key> rivals{}; ///< Other settings that cannot be given together with it.

    /// The allowed values as a phrase: "a number from 0 to 2".
    std::string allowed() const;
    /// A value as text.
    std::string format(const Value& value) const;
    /// Reads the text of a flag or a string in a file. Throws SettingError.
    Value parse(std::string_view text) const;
    /// A sentence if a text that `parse` accepts may have been meant otherwise, as 1.000 steps.
    std::optional<std::string> warningOn(std::string_view text) const;
    /// Throws SettingError unless the value is allowed.
    void check(const Value& value) const;
};

/// Every setting, in the order of Key.
std::span<const Declaration> declarations();
const Declaration& declarationOf(Key key);
/// Every setting's name in a case file.
std::vector<std::string_view> settingNames();
/// The setting of that name; none if there is no such setting.
std::optional<Key> keyNamed(std::string_view name);

/// An InputError that knows which setting is at fault.
class SettingError : public InputError {
public:
    SettingError(Key key, const std::string& message, std::optional<std::size_t> position = {})
        : InputError(message), key(key), position(position) {}

    Key key;
    std::optional<std::size_t> position; ///< Of the fault in a formula, from 0.
};

/// True if the two may not be given together, as s_j and kappa.
bool areRivals(Key a, Key b);
/// True if the setting may change during a run. Changing any other restarts it.
bool isTunable(Key key);
/// Throws SettingError unless the setting may change during a run.
void requireTunable(Key key);
/// Throws SettingError if the model has no such parameter.
void requireInModel(Key key, double value, Model model);

/// The settings that one wall may have for itself.
inline constexpr std::array wallKeys{Key::Walls, Key::WallValue, Key::Admittance};
/// The settings that one region of a mesh may have for itself.
inline constexpr std::array regionKeys{Key::Capacity, Key::Conductivity};
/// The settings that walls or regions have for themselves, by the name of each.
using Boundaries = std::map<std::string, std::map<Key, Value>>;

class TriangleMesh;

/// The meshes that come with some settings.
struct CaseMeshes {
    std::shared_ptr<const TriangleMesh> file; ///< What `mesh` names.
    std::string path; ///< Where that was read, from the root; empty if it came out of a case.
    /// What a mesher once made, by `meshNameOf`. It takes the place of today's.
    std::map<std::string, std::shared_ptr<const TriangleMesh>> stored;

    /// Compares the file's triangles, and nothing else.
    bool operator==(const CaseMeshes& other) const;
};

/// The settings that were given; the others have their defaults.
class Settings {
public:
    /// Sets a value, dropping its rivals. Throws SettingError if it is not allowed.
    Settings& set(Key key, Value value);
    template <class Enum>
    requires std::is_enum_v<Enum> Settings& set(Key key, Enum choice) {
        return set(key, Value(static_cast<double>(choice)));
    }
    /// Sets a value. Throws SettingError if it is not allowed, or if it or a rival was given
    /// before.
    void add(Key key, Value value);
    /// Takes a setting back to not being given.
    void clear(Key key);
    /// Sets `mesh` to a file's name, with what was read from it. `loadMeshFile` does both.
    Settings& setMeshFile(const std::string& name, std::shared_ptr<const TriangleMesh> triangles,
                          std::string path = {});
    void storeMesh(const std::string& name, std::shared_ptr<const TriangleMesh> triangles);
    const CaseMeshes& meshes() const { return meshes_; }
    /// Gives one wall its own value of one of `wallKeys`. Throws SettingError if that is not
    /// allowed, or was given before.
    void addToBoundary(const std::string& name, Key key, Value value);
    /// Reads NAME.KEY=VALUE, or `off` for dropBoundaries. Throws InputError.
    void addToBoundary(std::string_view text);
    /// Takes away the walls' own settings. When these settings are laid over others, it takes those
    /// away too.
    void dropBoundaries();
    /// Gives one region of a mesh file its own value of one of `regionKeys`. Throws SettingError.
    void addToRegion(const std::string& name, Key key, Value value);
    /// Reads NAME.KEY=VALUE, or `off` for dropRegions. Throws InputError.
    void addToRegion(std::string_view text);
    /// Takes away the regions' own settings, as dropBoundaries does the walls'.
    void dropRegions();
    /// Replaces the walls' and the regions' own settings by some of them. Unlike dropBoundaries, it
    /// takes nothing away from settings that these are laid over.
    void keepParts(Boundaries walls, Boundaries regions) {
        boundaries_ = std::move(walls);
        regions_ = std::move(regions);
    }
    /// Lays `other` over these, as flags lie over a file.
    void overlay(const Settings& other);

    /// True if the setting was given.
    bool has(Key key) const { return given_[static_cast<int>(key)].has_value(); }
    /// A setting as it was given, if it was.
    const std::optional<Value>& given(Key key) const { return given_[static_cast<int>(key)]; }
    /// The value that a run would use, or none if the key plays no part.
    std::optional<Value> inForce(Key key) const;
    /// A numeric setting, or its default. It must have been given or have a default.
    double number(Key key) const;

    Model model() const { return choice<Model>(Key::Model); }
    int nx() const { return static_cast<int>(number(Key::Nx)); }
    Mode mode() const;
    Domain domain() const {
        return has(Key::Mesh)                           ? Domain::MeshFile
               : has(Key::Outline) && !has(Key::Domain) ? Domain::Polygon
                                                        : choice<Domain>(Key::Domain);
    }
    /// True if a domain is given: by its name, an outline or a mesh file.
    bool givesDomain() const { return has(Key::Domain) || has(Key::Outline) || has(Key::Mesh); }
    WallKind walls() const { return choice<WallKind>(Key::Walls); }
    StartKind start() const { return choice<StartKind>(Key::Start); }
    Lattice lattice() const { return choice<Lattice>(Key::Lattice); }
    /// Δx = λΔt, which on a regular lattice is the distance between neighbouring centres. On a
    /// meshed domain this call, `equation` and `end` may have to make the mesh.
    double dx() const;
    /// The width of the rectangle and of the channel on this lattice.
    double width() const { return rectangleWidth(lattice(), nx()); }
    /// The paper's lattice on this domain, whichever lattice is set. For a meshed domain only its
    /// nx and its kind mean anything.
    Mesh mesh() const { return Mesh(nx(), domain()); }
    /// True if the start is given by formulas, and not by a mode.
    bool isTyped() const { return has(Key::Rho) || has(Key::Jx) || has(Key::Jy); }
    /// The text of a formula; its default, or else "0", if it was not given.
    std::string formula(Key key) const;
    const Boundaries& boundaries() const { return boundaries_; }
    const Boundaries& regions() const { return regions_; }
    /// The rule on the domain's wall of this name; without a name, that on a drawn wall.
    WallRule wallCondition(const std::string& name = {}) const;
    /// The equation at the start. Throws SettingError if the settings do not fit together.
    Equation equation() const { return equation(dx()); }
    /// The equation at the start, as it would be with another Δx.
    Equation equation(double dx) const;
    /// The last step, if `steps` or `time` is given. Throws SettingError if the time would take too
    /// many.
    std::optional<std::int64_t> end() const;

    bool operator==(const Settings&) const = default;

private:
    Value valueOrDefault(Key key) const;
    /// False for `wall_value` or `admittance` while no wall has a use for it.
    bool isUsedByWalls(Key key) const;
    void overlayDomain(const Settings& other);
    void overlayWalls(const Settings& other);
    template <class Enum>
    Enum choice(Key key) const {
        return static_cast<Enum>(static_cast<int>(number(key)));
    }

    std::array<std::optional<Value>, keyCount> given_;
    Boundaries boundaries_;
    bool dropsBoundaries_ = false;
    Boundaries regions_;
    bool dropsRegions_ = false;
    CaseMeshes meshes_;
};

/// The setting that makes the cells smaller: refine for a mesh file, and otherwise nx.
constexpr Key meshSizeKey(Domain domain) {
    return domain == Domain::MeshFile ? Key::Refine : Key::Nx;
}
/// True for rho, jx and jy.
constexpr bool isStartFormula(Key key) {
    return key == Key::Rho || key == Key::Jx || key == Key::Jy;
}

/// The setting for a model's transport coefficient: kappa or zeta.
inline Key coefficientKey(Model model) {
    return descriptionOf(model).coefficient;
}

/// The rate that a transport coefficient sets. Any other key is returned as it is.
inline Key parameterOf(Key key) {
    return declarationOf(key).standsFor.value_or(key);
}

/// The rate that sets a model's transport coefficient.
inline Key rateKey(Model model) {
    return parameterOf(coefficientKey(model));
}

/// An equation after one of alpha, s_j, s_e, kappa or zeta has changed. Throws SettingError.
Equation tuned(Equation equation, Key key, double value);
/// The value of a setting that is held in Parameters, such as alpha, s_j or s_e.
inline double valueOf(const Parameters& parameters, Key key) {
    return parameters.*declarationOf(key).parameter;
}

/// False for `wall_value` or `admittance` on a kind of wall that has none.
constexpr bool suitsWall(Key key, WallKind kind) {
    return key == Key::WallValue ? hasWallValue(kind)
                                 : key != Key::Admittance || kind == WallKind::Open;
}

/// A wall's rule as settings, leaving out those that its kind has no use for.
std::map<Key, Value> settingsOf(const WallRule& rule);

} // namespace d2t4

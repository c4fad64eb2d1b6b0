#include "core/base/Words.h"
#include "core/casefile/CaseLines.h"
#include "core/meshing/PointText.h"
#include "core/settings/DomainShape.h"

#include <fmt/format.h>

namespace d2t4 {

namespace {

struct ActionKey {
    std::string_view name;
    std::vector<std::string_view> companions;
};

const std::vector<ActionKey>& actionKeys() {
    static const std::vector<ActionKey> keys{
        {"pulse", {"width", "amplitude"}},
        {"wall", {"radius", "walls", "wall_value", "admittance"}},
        {"erase", {"radius"}},
        {"wall_rule", {"walls", "wall_value", "admittance"}},
        {"probe", {}},
        {"remove_probe", {}},
        {"profile", {}},
        {"source", {"number", "frequency", "amplitude", "phase"}},
        {"remove_source", {}},
        {"paint", {"radius", "index", "capacity", "conductivity"}},
        {"half_plane", {"index", "capacity", "conductivity"}},
        {"disc", {"radius", "index", "capacity", "conductivity"}},
        {"lens", {"thickness", "index", "capacity", "conductivity"}},
        {"prism", {"index", "capacity", "conductivity"}}};
    return keys;
}

/// Reads the actions of one [[event]].
class ActionReader {
public:
    ActionReader(const TomlEntry& table, Model model, const DomainShape& domain)
        : table_(table), model_(model), domain_(domain) {}

    /// `entry` has one of the action keys.
    std::vector<Action> read(const TomlEntry& entry) const {
        const std::string& key = entry.key();
        if (key == "pulse")
            return {Pulse{entry.point(), size("width", pulseWidthLimits, Pulse{}.width),
                          number("amplitude", pulseAmplitudeLimits, Pulse{}.amplitude)}};
        if (key == "wall" || key == "erase")
            return stroke(entry);
        if (key == "wall_rule")
            return {DrawnWallRule{entry.point(), rule()}};
        if (key == "probe")
            return {Probe{entry.point()}};
        if (key == "remove_probe")
            return {RemoveProbe{entry.point()}};
        if (key == "source")
            return {source(entry)};
        if (key == "remove_source")
            return {RemoveSource{static_cast<int>(entry.wholeNumber({1, maxSources}))}};
        if (const auto shape = indexOf(key, patchShapeNames))
            return {patch(entry, static_cast<PatchShape>(*shape))};
        const std::vector<Vec2> ends = entry.points();
        if (!ends.empty() && ends.size() != 2)
            throw InputError("profile must be two points, or [] to take it away.");
        return {ends.empty() ? Profile{} : Profile{Segment{ends[0], ends[1]}}};
    }

private:
    double number(std::string_view key, Interval limits, double value) const {
        table_.ifGiven(key, [&](const TomlEntry& given) { value = given.number(limits); });
        return value;
    }

    /// A length, whose limits and default suit the paper's rectangle.
    double size(std::string_view key, Interval limits, double usual) const {
        return number(key, domain_.sizeLimits(limits), usual * lengthUnitOf(domain_.bounds()));
    }

    std::vector<Action> stroke(const TomlEntry& entry) const {
        const Stroke drawn{entry.key() == "wall" ? Brush::Draw : Brush::Erase,
                           size("radius", strokeRadiusLimits, Stroke{}.radius), entry.points()};
        const bool hasRule = std::ranges::any_of(
            wallKeys, [this](Key key) { return table_.find(declarationOf(key).name).has_value(); });
        if (drawn.brush == Brush::Erase || drawn.points.empty() || !hasRule ||
            table_.find("wall_rule"))
            return {drawn};
        return {drawn, DrawnWallRule{drawn.points.front(), rule()}};
    }

    WallRule rule() const {
        if (!table_.find("walls"))
            throw InputError(
                "A drawn wall's own rule needs walls in the same event, as in walls = \"fixed\".");
        Settings given;
        for (const Key key : wallKeys)
            table_.ifGiven(declarationOf(key).name, [&](const TomlEntry& entry) {
                given.add(key, settingIn(entry, key));
                if (!suitsWall(key, given.walls()))
                    throw InputError(fmt::format("{} needs walls = {}.", entry.key(),
                                                 key == Key::WallValue ? "fixed or open" : "open"));
            });
        return given.wallCondition();
    }

    PlacedSource source(const TomlEntry& entry) const {
        const std::vector<Vec2> ends = entry.pointOrPoints();
        if (ends.empty() || ends.size() > 2)
            throw InputError("source must be a point, or the two ends of a line.");
        if (descriptionOf(model_).carriesSound && !table_.find("frequency"))
            throw InputError(fmt::format(
                "In {} a source needs a frequency in the same event, as in frequency = 2.",
                descriptionOf(model_).name));
        PlacedSource placed{0,
                            ends.front(),
                            ends.size() == 2 ? std::optional(ends.back()) : std::nullopt,
                            number("frequency", declarationOf(Key::Frequency).limits, 0),
                            number("amplitude", sourceAmplitudeLimits, 1),
                            number("phase", sourcePhaseLimits, 0)};
        table_.ifGiven("number", [&](const TomlEntry& given) {
            placed.number = static_cast<int>(given.wholeNumber({1, maxSources}));
        });
        return placed;
    }

    MediumPatch patch(const TomlEntry& entry, PatchShape shape) const {
        MediumPatch filled{shape, entry.pointOrPoints()};
        if (const std::string_view key = sizeKeyOf(shape); !key.empty()) {
            if (shape != PatchShape::Brush && !table_.find(key))
                throw InputError(fmt::format("{} needs a {} in the same event.", entry.key(), key));
            filled.size = size(key, strokeRadiusLimits, Stroke{}.radius);
        }
        const bool hasParts = table_.find("capacity") || table_.find("conductivity");
        if (hasParts == table_.find("index").has_value())
            throw InputError(fmt::format(
                "{} needs either an index, or a capacity or a conductivity, in the same event.",
                entry.key()));
        // Values outside their ranges get a better message from checkPatch.
        constexpr Interval any{-1e100, 1e100};
        const double index = number("index", any, 1);
        if (!indexLimits.contains(index))
            throw InputError(fmt::format(
                "index must be from 1 to 1000, not {:g}. The plain medium has to be the fastest: "
                "paint the slower one instead, and divide every index by the least.",
                index));
        filled.material = {number("capacity", any, index * index), number("conductivity", any, 1)};
        return filled;
    }

    const TomlEntry& table_;
    Model model_;
    const DomainShape& domain_;
};

/// The actions that a key may go with.
std::vector<std::string_view> actionsUsing(std::string_view key) {
    std::vector<std::string_view> names;
    for (const ActionKey& action : actionKeys())
        if (indexOf(key, action.companions))
            names.push_back(action.name);
    return names;
}

std::vector<std::string_view> eventKeys(bool (*includes)(Key)) {
    std::vector<std::string_view> known{"step"};
    for (const Declaration& each : declarations())
        if (includes(each.key))
            known.push_back(each.name);
    for (const ActionKey& action : actionKeys()) {
        known.push_back(action.name);
        for (const std::string_view key : action.companions)
            if (!indexOf(key, known))
                known.push_back(key);
    }
    return known;
}

} // namespace

std::span<const std::string_view> companionsOf(std::string_view actionKey) {
    const auto found = std::ranges::find(actionKeys(), actionKey, &ActionKey::name);
    return found == actionKeys().end() ? std::span<const std::string_view>() : found->companions;
}

Value settingIn(const TomlEntry& entry, Key key) {
    const Declaration& declaration = declarationOf(key);
    if (const auto text = entry.asText())
        return declaration.parse(*text);
    if (declaration.kind == Kind::Polygon || declaration.kind == Kind::Polygons)
        return declaration.parse(declaration.kind == Kind::Polygon
                                     ? formatPolygon(entry.points())
                                     : formatPolygons(entry.pointLists()));
    if (const auto number = entry.asNumber(); number && declaration.kind == Kind::Formula)
        return declaration.parse(fmt::format("{}", *number));
    if (const auto number = entry.asNumber(); number && declaration.kind != Kind::Choice)
        return *number;
    if (const auto pair = entry.asPair(); pair && declaration.kind == Kind::Pair)
        return declaration.parse(fmt::format("{},{}", pair->x, pair->y));
    throw InputError(fmt::format("{} must be {}.", declaration.name, declaration.allowed()));
}

std::vector<Event> eventsIn(const TomlEntry& table, const Settings& settings,
                            const DomainShape& domain) {
    static const std::vector<std::string_view> known = eventKeys([](Key) { return true; });
    std::optional<std::int64_t> step;
    Settings tunes;
    std::vector<Action> placed;
    TomlEntry::readEach(table.entries(), [&](const TomlEntry& entry) {
        // The message leaves out the settings that would only be refused next.
        if (!indexOf(entry.key(), known))
            entry.requireKeyAmong(eventKeys(isTunable));
        if (entry.key() == "step") {
            step = entry.wholeNumber(declarationOf(Key::Steps).limits);
        } else if (std::ranges::count(actionKeys(), entry.key(), &ActionKey::name) > 0) {
            for (Action& action : ActionReader(table, settings.model(), domain).read(entry))
                checkPlace(placed.emplace_back(std::move(action)), domain);
        } else if (const auto users = actionsUsing(entry.key()); users.empty()) {
            const Key key = keyNamed(entry.key()).value();
            requireTunable(key);
            tunes.add(key, settingIn(entry, key));
            requireInModel(key, tunes.number(key), settings.model());
        } else if (std::ranges::none_of(users,
                                        [&](auto name) { return table.find(name).has_value(); })) {
            throw InputError(fmt::format(
                "{} {}needs a {} in the same event.", entry.key(),
                keyNamed(entry.key()) ? "cannot change during a run by itself: it " : "",
                listed(users)));
        }
    });
    if (!step)
        throw InputError("An event needs a step, as in step = 100.");
    std::vector<Event> events;
    // In the order of their declaration, so that kappa meets the alpha given beside it.
    for (const auto& [key, value] : givenValuesOf(tunes))
        events.push_back({*step, Tune{key, std::get<double>(value)}});
    for (Action& action : placed)
        events.push_back({*step, std::move(action)});
    if (events.empty())
        throw InputError("This event has a step, but does nothing.");
    return events;
}

} // namespace d2t4

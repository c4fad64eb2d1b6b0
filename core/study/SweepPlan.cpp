#include "core/base/Words.h"
#include "core/formula/Number.h"
#include "core/settings/Footprint.h"
#include "core/study/Convergence.h"
#include "core/study/ParameterLists.h"
#include "core/study/Sweep.h"

#include <fmt/format.h>

#include <algorithm>

namespace d2t4 {
namespace {

void checkAxis(const SweepAxis& axis, Model model) {
    const Declaration& declaration = declarationOf(axis.key);
    for (const double end : {axis.span.low, axis.span.high}) {
        declaration.check(end);
        requireInModel(axis.key, end, model);
    }
    if (axis.key == Key::Nx && axis.count > std::abs(axis.span.width()) + 1)
        throw InputError(fmt::format("There are not {} values of nx from {} to {}.", axis.count,
                                     axis.span.low, axis.span.high));
    if (axis.count == 1 && axis.span.width() != 0)
        throw InputError(fmt::format("One value of {} cannot reach from {} to {}. Raise the count.",
                                     declaration.name, axis.span.low, axis.span.high));
}

double updatesOf(const SweepPlan& plan) {
    const auto varies = [&](std::size_t axis) {
        return axis < plan.axes.size() &&
               (plan.axes[axis].key == Key::Nx || plan.axes[axis].key == Key::Lambda);
    };
    const int columns = varies(0) ? plan.columns() : 1;
    const int rows = varies(1) ? plan.rows() : 1;
    double sum = 0;
    for (int row = 0; row < rows; ++row)
        for (int column = 0; column < columns; ++column) {
            const Settings settings = plan.settingsAt(column, row);
            if (column == 0 || column == columns - 1)
                requireMemoryFor(settings);
            sum += static_cast<double>(cellCountFor(settings)) *
                   static_cast<double>(
                       1 + (isMeshed(settings.domain()) ? plan.experiment.settings : settings)
                               .end()
                               .value_or(settings.nx()));
        }
    return sum / columns / rows * plan.columns() * plan.rows();
}

} // namespace

std::vector<std::string_view> sweptNames() {
    std::vector<std::string_view> names;
    for (const auto& keys :
         {ratesThenOthers(), keysWhere(&Declaration::standsFor), std::vector{Key::Lambda, Key::Nx}})
        for (const Key key : keys)
            names.push_back(declarationOf(key).name);
    return names;
}

double SweepAxis::value(int index) const {
    if (index == 0 || index == count - 1)
        return index == 0 ? span.low : span.high;
    // Weighted, so that round ends give round values.
    const double exact = (span.low * (count - 1 - index) + span.high * index) / (count - 1);
    return key == Key::Nx ? std::round(exact) : exact;
}

SweepAxis SweepAxis::parse(std::string_view text) {
    const std::size_t equals = text.find('=');
    const std::size_t first = text.find(':');
    const std::size_t last = text.rfind(':');
    if (equals == std::string_view::npos || first < equals || first == last)
        throw InputError(fmt::format(
            "--vary must be KEY=FROM:TO:COUNT, as in s_j=1:1.9:10, not {}.", inQuotes(text)));
    const std::string_view name = text.substr(0, equals);
    if (const auto names = sweptNames(); !indexOf(name, names))
        throw InputError(fmt::format("A sweep can vary {}, not {}.{}", listed(names),
                                     inQuotes(name), suggestion(name, names)));
    const Declaration& declaration = declarationOf(keyNamed(name).value());
    const auto between = [&](std::size_t from, std::size_t to) {
        return std::get<double>(declaration.parse(text.substr(from + 1, to - from - 1)));
    };
    const double count =
        readNumber(fmt::format("The count of {}", declaration.name), text.substr(last + 1),
                   {{1, maxSweepPoints}, NumberKind::Whole});
    return {
        declaration.key, {between(equals, first), between(first, last)}, static_cast<int>(count)};
}

Settings SweepPlan::settingsAt(int column, int row) const {
    Settings settings = experiment.settings;
    settings.set(axes.front().key, axes.front().value(column));
    if (axes.size() > 1)
        settings.set(axes.back().key, axes.back().value(row));
    return settings;
}

void SweepPlan::check() const {
    if (axes.empty() || axes.size() > 2)
        throw InputError("A sweep varies one or two settings, as in --vary s_j=1:1.9:10.");
    const Model model = experiment.settings.model();
    if (experiment.settings.domain() == Domain::MeshFile &&
        std::ranges::count(axes, Key::Nx, &SweepAxis::key) > 0)
        throw InputError("A mesh file has no nx to vary. d2t4 converge refines it.");
    for (const SweepAxis& axis : axes)
        checkAxis(axis, model);
    if (axes.size() == 2 && (axes[0].key == axes[1].key || areRivals(axes[0].key, axes[1].key)))
        throw InputError(fmt::format("{} and {} set the same parameter. Vary only one of them.",
                                     declarationOf(axes[0].key).name,
                                     declarationOf(axes[1].key).name));
    if (const double points = 1.0 * columns() * rows(); points > maxSweepPoints)
        throw InputError(
            fmt::format("A sweep can have at most {} points, not {}.", maxSweepPoints, points));
    if (measure != SweepMeasure::Error)
        return;
    if (std::ranges::count(measuredFields(model), field) == 0)
        throw InputError(fmt::format("This model has no error of {}.", nameOf(field)));
    if (const double updates = updatesOf(*this); updates > maxStudyUpdates)
        throw InputError(
            fmt::format("This sweep would take {:.2g} updates of a cell, and the limit "
                        "is {:g}. Use fewer points, a coarser mesh or fewer steps.",
                        updates, maxStudyUpdates));
}

} // namespace d2t4

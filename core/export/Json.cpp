#include "core/export/Json.h"

#include "core/analysis/EquationText.h"
#include "core/export/StudyCsv.h"
#include "core/study/ParameterLists.h"

#include <nlohmann/json.hpp>

namespace d2t4 {
namespace {

using Json = nlohmann::ordered_json;

template <class T>
Json orNull(const std::optional<T>& value) {
    return value ? Json(*value) : Json(nullptr);
}

std::string text(const Json& json) {
    return json.dump(2, ' ', false, Json::error_handler_t::replace) + "\n";
}

void addEquation(Json& json, const Equation& equation) {
    json["model"] = descriptionOf(equation).name;
    json["lattice"] = nameOf(equation.lattice);
    json["dt"] = equation.dt;
    json["lambda"] = equation.parameters.lambda;
    for (const Key key : heldParameters())
        json[declarationOf(key).name] = valueOf(equation.parameters, key);
    json[declarationOf(coefficientKey(equation.model)).name] = orNull(equation.coefficient());
    if (descriptionOf(equation).carriesSound)
        json["c0"] = orNull(equation.soundSpeed());
}

Json jsonOf(const Outcome& outcome) {
    const Sample& sample = outcome.sample;
    Json json{{"steps", sample.step},
              {"time", sample.time},
              {"nx", outcome.mesh.domain() == Domain::MeshFile ? Json() : Json(outcome.mesh.nx())},
              {"domain", nameOf(outcome.mesh.domain())},
              {"triangles", sample.equation.lattice == Lattice::Triangles
                                ? Json(outcome.meshReport ? outcome.pieces : outcome.triangles)
                                : Json()},
              {"cells", outcome.triangles},
              {"dx", outcome.dx()}};
    if (const auto& mesh = outcome.meshReport)
        json["mesh"] = {{"area", mesh->area},
                        {"triangles_given", mesh->trianglesGiven},
                        {"refine", mesh->refinements},
                        {"flips", mesh->flips},
                        {"splits", mesh->splits},
                        {"merges", mesh->merges},
                        {"widened_gaps", mesh->widenedGaps},
                        {"unjoined_edges", mesh->unjoinedEdges},
                        {"periodic_pairs", mesh->periodicPairs},
                        {"remarks", mesh->remarks},
                        {"median_dx", mesh->medianDx},
                        {"worst_cell", {mesh->worst.x, mesh->worst.y}}};
    addEquation(json, sample.equation);
    json["mass"] = sample.totals.mass;
    json["mass_from_sources"] = sample.massFromSources;
    json["mass_through_walls"] = sample.massThroughWalls;
    json["norm"] = orNull(sample.totals.norm);
    json["seconds"] = outcome.seconds;
    json["diverged"] = outcome.diverged;
    json["errors"] = nullptr;
    if (sample.noReference)
        json["no_reference"] = describe(*sample.noReference);
    for (const Field field : measuredFields(sample.equation.model))
        if (const auto error = sample.error(field))
            json["errors"][nameOf(field)] = {{"linf", error->linf},
                                             {"l2", error->l2},
                                             {"relative_linf", orNull(error->relative)}};
    return json;
}

} // namespace

std::string withWarnings(std::string_view object, std::span<const std::string> sentences) {
    Json json = Json::parse(object);
    json["warnings"] = std::vector(sentences.begin(), sentences.end());
    return text(json);
}

std::string withComparison(std::string_view first, std::string_view second) {
    Json json = Json::parse(first);
    json["compare"] = Json::parse(second);
    return text(json);
}

std::string toJson(const Outcome& outcome) {
    return text(jsonOf(outcome));
}

std::string toJson(std::span<const Lesson> list) {
    Json json = Json::array();
    for (const Lesson& lesson : list)
        json.push_back({{"name", lesson.name}, {"title", lesson.experiment.title}});
    return text(json);
}

std::string toJson(const Theory& theory) {
    Json json;
    addEquation(json, theory.equation);
    json["k_dx"] = {theory.kDx.x, theory.kDx.y};
    for (const Complex value : theory.eigenvalues)
        json["eigenvalues"].push_back({value.real(), value.imag()});
    json["spectral_radius"] = theory.radius;
    json["stable"] = isStableRadius(theory.radius);
    json["quartic_s_e"] = orNull(theory.quartic);
    json["decay_rate"] = theory.propagation.decay;
    json["decay_rate_error"] = orNull(theory.decayError);
    json["speed"] = theory.propagation.speed;
    json["equation"] = nullptr;
    if (theory.equivalent)
        for (const EquationLine& line : linesOf(*theory.equivalent)) {
            Json terms = Json::array();
            for (const EquationTerm& term : line.terms)
                terms.push_back({{"order", term.order},
                                 {"coefficient", term.coefficient},
                                 {"term", term.text}});
            json["equation"].push_back({{"left", line.left}, {"terms", terms}});
        }
    if (theory.laplacianEigenvalues)
        json["laplacian_eigenvalues"] = *theory.laplacianEigenvalues;
    json["notes"] = theory.notes;
    return text(json);
}

std::string toJson(std::span<const ConvergenceRow> rows, Hold hold) {
    Json json{{"hold", holdNames[static_cast<int>(hold)]}};
    for (const ConvergenceRow& row : rows) {
        json["runs"].push_back(jsonOf(row.outcome));
        json["runs"].back()["decay_rate_error"] = orNull(row.decayError);
    }
    for (const Field field : measuredFields(rows.front().outcome.sample.equation.model))
        json["orders"][nameOf(field)] = orNull(orderBetween(rows.front(), rows.back(), field));
    json["decay_rate_order"] = orNull(decayOrderBetween(rows.front(), rows.back()));
    return text(json);
}

std::string toJson(const SweepPlan& plan, const SweepResult& result) {
    const std::vector<std::string> names = sweepColumns(plan);
    Json json{{"measure", sweepMeasureNames[static_cast<int>(plan.measure)]}};
    for (int row = 0; row < result.rows; ++row)
        for (int column = 0; column < result.columns; ++column) {
            Json point;
            for (std::size_t axis = 0; axis < plan.axes.size(); ++axis)
                point[declarationOf(plan.axes[axis].key).name] =
                    plan.axes[axis].value(axis == 0 ? column : row);
            point["status"] = sweepStatusNames[static_cast<int>(result.at(column, row).status)];
            const auto values = sweepValues(plan, result.at(column, row));
            for (std::size_t i = 0; i < names.size(); ++i)
                point[names[i]] = orNull(values[i]);
            json["points"].push_back(std::move(point));
        }
    return text(json);
}

std::string toJson(std::span<const PaperColumn> tables, std::span<const PublishedValue> published) {
    constexpr std::array verdicts{"agrees", "known difference", "differs"};
    Json json{{"passed", true}, {"columns", Json::array()}};
    for (const PaperColumn& column : tables) {
        Json rows = Json::array();
        for (int row = 0; row < static_cast<int>(paperMeshes.size()); ++row) {
            const Verdict verdict = verdictOn(column, row);
            rows.push_back({{"nx", paperMeshes[row]},
                            {"rate", column.rates[row]},
                            {"printed", column.printed[row]},
                            {"computed", column.computed[row]},
                            {"verdict", verdicts[static_cast<int>(verdict)]}});
            if (verdict == Verdict::Differs)
                json["passed"] = false;
        }
        json["columns"].push_back({{"table", column.table},
                                   {"model", descriptionOf(column.model).name},
                                   {"coefficient", column.coefficient},
                                   {"field", nameOf(column.field)},
                                   {"rows", rows},
                                   {"printed_order", column.printedOrder},
                                   {"computed_order", column.computedOrder()}});
    }
    for (const PublishedValue& value : published) {
        json["published"].push_back(
            {{"problem", value.problem},
             {"quantity", value.quantity},
             {"source", value.source},
             {"nx", value.nx},
             {"published", value.published},
             {"computed", value.computed},
             {"verdict", value.agrees() ? verdicts.front() : verdicts.back()}});
        if (!value.agrees())
            json["passed"] = false;
    }
    return text(json);
}

} // namespace d2t4

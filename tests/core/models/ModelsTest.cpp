#include "tests/support/Checks.h"

using namespace d2t4;
using namespace d2t4::testing;

/// What every model's description must satisfy, so that a new model is tested by being listed.
class ModelsTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void theCoefficientSetsItsRate() {
        for (const ModelDescription& model : models()) {
            QVERIFY(model.has(model.coefficient));
            QVERIFY(std::ranges::all_of(model.parameters, isTunable));
            QVERIFY(declarationOf(rateKey(modelOf(model))).parameter == model.rate);
            const Equation equation =
                Settings().set(Key::Model, modelOf(model)).set(model.coefficient, 0.003).equation();
            VERIFY_NEAR(equation.coefficient().value(), 0.003, 1e-16);
            QVERIFY(!model.equations({}).empty());
        }
    }

    void theSchemeConvergesToTheModelsExactSolution() {
        for (const ModelDescription& model : models()) {
            const auto errorOn = [&](int nx) {
                Settings settings;
                settings.set(Key::Model, modelOf(model)).set(Key::Nx, double(nx));
                Run run({settings.set(rateKey(modelOf(model)), 1.5)});
                run.advance(std::llround(10 * std::pow(nx / 20.0, model.stepsPower)));
                const Sample sample = measure(run);
                return sample.errors.size() == model.measuredFields.size() ? sample.errors[0].linf
                                                                           : qQNaN();
            };
            VERIFY_NEAR(std::log2(errorOn(40) / errorOn(80)), 2, 0.3);
        }
    }
};

REGISTER_TEST(ModelsTest)
#include "ModelsTest.moc"

// Prints the microseconds that QuantLib takes to evolve one path of 48 quarterly forwards with 8 factors.
#include <ql/models/marketmodels/browniangenerators/mtbrowniangenerator.hpp>
#include <ql/models/marketmodels/correlations/expcorrelations.hpp>
#include <ql/models/marketmodels/evolutiondescription.hpp>
#include <ql/models/marketmodels/evolvers/lognormalfwdratepc.hpp>
#include <ql/models/marketmodels/models/flatvol.hpp>
#include <ql/version.hpp>

#include <algorithm>
#include <chrono>
#include <cstdio>

using namespace QuantLib;

int main() {
    const Size forwards = 48, factors = 8, paths = 3000;
    std::vector<Time> times;
    for (Size index = 1; index <= forwards + 1; ++index) times.push_back(0.25 * index);
    const EvolutionDescription evolution(times);
    const auto model = ext::make_shared<FlatVol>(
        std::vector<Volatility>(forwards, 0.2),
        ext::make_shared<ExponentialForwardCorrelation>(times, 0.0, 0.1), evolution, factors,
        std::vector<Rate>(forwards, 0.04), std::vector<Spread>(forwards, 0.0));
    LogNormalFwdRatePc evolver(model, MTBrownianGeneratorFactory(1), moneyMarketMeasure(evolution));

    std::vector<double> rounds;
    while (rounds.size() < 5) {
        const auto start = std::chrono::steady_clock::now();
        for (Size path = 0; path < paths; ++path) {
            evolver.startNewPath();
            for (Size step = 0; step < evolution.numberOfSteps(); ++step) evolver.advanceStep();
        }
        const std::chrono::duration<double, std::micro> taken = std::chrono::steady_clock::now() - start;
        rounds.push_back(taken.count() / paths);
    }
    std::sort(rounds.begin(), rounds.end());
    std::printf("{\"version\": \"%s\", \"microseconds\": %f}\n", QL_VERSION, rounds[2]);
}

// Times one of LEMON's minimum-cost solvers, from arrays in memory to the cost and the flow.
//
// The argument is "scaling" or "simplex". Standard input holds 64-bit integers: the numbers of nodes
// and of arcs, then the tails, heads, capacities, costs and supplies. It prints seconds and cost.

#include <lemon/cost_scaling.h>
#include <lemon/network_simplex.h>
#include <lemon/smart_graph.h>

#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <ctime>
#include <string>
#include <vector>

using Graph = lemon::SmartDigraph;
using Column = std::vector<int64_t>;

static Column read(size_t count) {
  Column column(count);
  if (std::fread(column.data(), sizeof(int64_t), count, stdin) != count) std::exit(1);
  return column;
}

template <typename Solver>
static void measure() {
  const Column sizes = read(2);
  const int nodes = sizes[0], arcs = sizes[1];
  const Column tails = read(arcs), heads = read(arcs), capacities = read(arcs), costs = read(arcs);
  const Column supplies = read(nodes);

  const std::clock_t began = std::clock();
  Graph graph;
  graph.reserveNode(nodes);
  graph.reserveArc(arcs);
  for (int node = 0; node < nodes; ++node) graph.addNode();
  for (int arc = 0; arc < arcs; ++arc) {
    graph.addArc(graph.nodeFromId(tails[arc]), graph.nodeFromId(heads[arc]));
  }
  Graph::NodeMap<int64_t> supply(graph);
  Graph::ArcMap<int64_t> capacity(graph), cost(graph), flow(graph);
  for (int node = 0; node < nodes; ++node) supply[graph.nodeFromId(node)] = supplies[node];
  for (int arc = 0; arc < arcs; ++arc) {
    capacity[graph.arcFromId(arc)] = capacities[arc];
    cost[graph.arcFromId(arc)] = costs[arc];
  }
  Solver solver(graph);
  if (solver.upperMap(capacity).costMap(cost).supplyMap(supply).run() != Solver::OPTIMAL) {
    std::exit(1);
  }
  solver.flowMap(flow);
  const long long total = solver.totalCost();
  std::printf("%f %lld\n", double(std::clock() - began) / CLOCKS_PER_SEC, total);
}

int main(int count, char** words) {
  if (count == 2 && std::string(words[1]) == "scaling") {
    measure<lemon::CostScaling<Graph, int64_t, int64_t>>();
  } else {
    measure<lemon::NetworkSimplex<Graph, int64_t, int64_t>>();
  }
}

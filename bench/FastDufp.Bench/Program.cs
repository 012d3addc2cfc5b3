using System.CommandLine;
using System.Globalization;

CultureInfo.DefaultThreadCurrentCulture = CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;

var benchmarks = new RootCommand("Benchmarks of FastDufp. Run one at a time, on a quiet machine.");
benchmarks.Add(FastDufp.Bench.Paper.PaperBenchmark.Create());
benchmarks.Add(FastDufp.Bench.Paper.OneStepBenchmark.Create());
benchmarks.Add(FastDufp.Bench.Operators.OperatorsBenchmark.Create());
benchmarks.Add(FastDufp.Bench.Operators.TradeoffBenchmark.Create());
benchmarks.Add(FastDufp.Bench.Embedding.EmbeddingBenchmark.Create());
benchmarks.Add(FastDufp.Bench.Kernels.KernelBenchmark.Create());
benchmarks.Add(FastDufp.Bench.Peers.PeerBenchmark.Create());
benchmarks.Add(FastDufp.Bench.Methods.MethodsBenchmark.Create());
benchmarks.Add(FastDufp.Bench.Report.ReportBenchmark.Create());
benchmarks.Add(FastDufp.Bench.Latency.LatencyBenchmark.Create());
benchmarks.Add(FastDufp.Bench.Linear.LinearBenchmarks.Create());
benchmarks.Add(FastDufp.Bench.Generate.GenerateBenchmark.Create());
benchmarks.Add(FastDufp.Bench.Generate.OrbitsBenchmark.Create());
benchmarks.Add(FastDufp.Bench.Batch.BatchBenchmark.Create());
benchmarks.Add(FastDufp.Bench.Networks.NetworksBenchmark.Create());
benchmarks.Add(FastDufp.Bench.Profiling.ProfilingBenchmark.Create());
benchmarks.Add(FastDufp.Bench.Faults.FuzzBenchmark.Create());
benchmarks.Add(FastDufp.Bench.Faults.LoadBenchmark.Create());
benchmarks.Add(FastDufp.Bench.Faults.LimitsBenchmark.Create());
return benchmarks.Parse(args).Invoke();

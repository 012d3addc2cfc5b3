// dotnet run --project samples/FastDufp.ServiceSample -- --urls http://127.0.0.1:5000
// curl --data-binary @network.json 'http://127.0.0.1:5000/plan?seconds=2'
// dotnet-counters monitor --name FastDufp.ServiceSample --counters FastDufp.ServiceSample,FastDufp
FastDufp.ServiceSample.PlanningService.Build(args).Run();

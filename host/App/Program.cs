using ThermoBench.App.Commands;

Console.OutputEncoding = new System.Text.UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
return await CommandLine.RunAsync(args, new Terminal(Console.In, Console.Out, Console.Error));

using ThermoBench.App.Commands;

StartUpProfile.Use(args);
Console.OutputEncoding = new System.Text.UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
return await CommandLine.RunAsync(args, new Terminal(Console.In, Console.Out, Console.Error));

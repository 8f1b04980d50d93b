using System.Text;
using Catchline.Cli;

Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
bool interactive = !Console.IsOutputRedirected && Environment.GetEnvironmentVariable("TERM") != "dumb";
return await CommandLine.RunAsync(args, new Terminal(Console.Out, Console.Error, interactive));

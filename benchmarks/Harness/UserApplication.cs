namespace BioGen.Benchmarks.Harness;

/// <summary>
/// A console project that uses this clone. It lies outside it, since a user's lacks the clone's settings.
/// </summary>
internal sealed class UserApplication : IDisposable
{
    private readonly string _folder = Directory.CreateTempSubdirectory("biogen-").FullName;

    public UserApplication(string program, string properties = "")
    {
        File.WriteAllText(Path.Combine(_folder, "Program.cs"), program);
        File.WriteAllText(Path.Combine(_folder, "App.csproj"), $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup>
                <OutputType>Exe</OutputType>
                <TargetFramework>net10.0</TargetFramework>
                <ImplicitUsings>enable</ImplicitUsings>
                {properties}
              </PropertyGroup>
              <Import Project="{Path.GetFullPath("BioGen.props")}" />
            </Project>
            """);
    }

    /// <summary>Returns the folder that holds <c>App</c>.</summary>
    public string Publish(string configuration)
    {
        var output = Path.Combine(_folder, "bin", $"published-{configuration}");
        Shell.Run("dotnet", "publish", _folder, "-c", configuration, "-o", output);
        return output;
    }

    public void Dispose() => Directory.Delete(_folder, recursive: true);
}

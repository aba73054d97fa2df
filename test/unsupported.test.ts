import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { execute, goferry, inFolder, root } from "./process.js";

const dependency = `package dep

import (
	"plugin"
	"runtime"
	"syscall"
	_ "unsafe"
)

func Assembly(n int) int

//go:linkname Grow runtime.growslice
func Grow()

//go:linkname Mistyped runtime.nanotime
func Mistyped() string

const (
	First = iota
	Flag  = syscall.PTRACE_ATTACH + iota
	NextFlag
	Last = iota
)

type Tracer struct{ regs syscall.PtraceRegs }

func (t *Tracer) Step() {}

var tracers = make(map[int]*Tracer)

func Count() int { return len(tracers) }

func Describe(n int) string {
	prefix := "case "
	switch n {
	case 0:
		return "zero"
	case 1:
		pid := runtime.NumCPU()
		err := syscall.PtraceAttach(pid)
		return prefix + err.Error()
	case NextFlag:
		return "flag"
	}
	return "other"
}

func Load(name string) bool {
	if name == "" {
		return false
	} else if _, err := plugin.Open(name); err != nil {
		return false
	}
	return true
}

func Unused() { syscall.PtraceDetach(1) }
`;

const main = `package main

import (
	"os"

	"x.org/dep"
)

func main() {
	println(dep.First, dep.Last, dep.Describe(0), dep.Load(""))
	defer func() { println("recovered", recover()) }()
	map[string]func(){
		"assembly":  func() { dep.Assembly(1) },
		"link":      dep.Grow,
		"type":      func() { dep.Mistyped() },
		"variable":  func() { dep.Count() },
		"statement": func() { dep.Describe(1) },
		"case":      func() { dep.Describe(2) },
		"package":   func() { dep.Load("a") },
	}[os.Args[1]]()
}
`;

const project = (mainText = main, depText = dependency) => ({
  "go.mod": "module app\n\ngo 1.26\n\nrequire x.org/dep v1.0.0\n\nreplace x.org/dep => ./dep\n",
  "main.go": mainText,
  "dep/go.mod": "module x.org/dep\n\ngo 1.26\n",
  "dep/dep.go": depText,
});

const errors = {
  assembly: "x.org/dep/dep.go:10: x.org/dep.Assembly has no body in Go, and goferry does not run assembly",
  link: "x.org/dep/dep.go:13: x.org/dep.Grow is linked to runtime.growslice, which goferry lacks",
  type: "x.org/dep/dep.go:16: x.org/dep.Mistyped is linked to runtime.nanotime, whose type is func() int64 and not func() string",
  variable: "x.org/dep/dep.go:31: goferry lacks syscall.PtraceRegs, which x.org/dep.tracers needs",
  statement: "x.org/dep/dep.go:40: goferry lacks syscall.PtraceAttach",
  case: "x.org/dep/dep.go:42: goferry lacks syscall.PTRACE_ATTACH, which x.org/dep.NextFlag needs",
  package: "x.org/dep/dep.go:51: goferry lacks the standard package plugin",
};

const ending = (message) => ({
  status: 2,
  stderr: expect.stringContaining(`0 3 zero false\nfatal error: ${message}\n`),
});

describe.concurrent("what goferry cannot run", { timeout: 400_000 }, () => {
  test("is listed if it is reachable, and fatal only if it runs", () =>
    inFolder(project(), async (cwd) => {
      const listed = { status: 0, stdout: Object.values(errors).join("\n") + "\n", stderr: "" };
      expect(await goferry(["check"], { cwd })).toEqual({ ...listed, stdout: "" });
      expect(await goferry(["check", "--unsupported"], { cwd })).toEqual(listed);
      expect(await goferry(["run", ".", "statement"], { cwd })).toMatchObject(ending(errors.statement));
      expect(await goferry(["build", "--js", "--unsupported", "-o", "out"], { cwd, timeoutMs: 300_000 })).toEqual(
        listed,
      );
      for (const [name, message] of Object.entries(errors))
        expect(await execute(process.execPath, ["out/index.js", name], { cwd })).toMatchObject(ending(message));
    }));

  test.for([
    ["var _ dep.Tracer", dependency, "main.go:3:11: goferry lacks syscall.PtraceRegs, which x.org/dep.Tracer needs"],
    [
      "var _ = dep.E",
      'package dep\nimport "syscall"\nvar E = syscall.PtraceDetach(1)',
      "goferry lacks syscall.PtraceDetach",
    ],
    ["var _ = dep.First\nfunc f()", dependency, "main.go:4:6: missing function body"],
  ])("is refused in %j", ([code, depText, message]) =>
    inFolder(project(`package main\nimport "x.org/dep"\n${code}\nfunc main() {}`, depText), async (cwd) => {
      expect(await goferry(["check"], { cwd })).toMatchObject({ status: 1, stderr: expect.stringContaining(message) });
    }),
  );

  test("may be a command's own assembly", () =>
    inFolder(
      { "go.mod": "module app\n", "a.s": "", "a.go": "package main\nfunc f()\nfunc main() { f() }" },
      async (cwd) => {
        const stderr = expect.stringContaining("fatal error: a.go:2: main.f has no body in Go");
        expect(await goferry(["run", "."], { cwd })).toMatchObject({ status: 2, stderr });
      },
    ));
});

test("built modules load although a link leads against the imports", { timeout: 400_000 }, () =>
  inFolder({}, async (folder) => {
    const cwd = join(root, "testdata/run/linkname");
    expect(await goferry(["build", "--js", "-o", folder], { cwd, timeoutMs: 300_000 })).toMatchObject({ status: 0 });
    expect((await execute(process.execPath, [join(folder, "index.js")])).stdout).toContain("{Jobs:[{ID:7}]}\n");
  }),
);

package main

import (
	"go/build"
	"go/importer"
	"go/types"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

var apiLine = regexp.MustCompile(`(?m)^pkg (\S+)(?: \(linux-amd64\))?, (?:` +
	`(?:const|var|func) (\w+)|` +
	`method \(\*?(\w+)(?:\[.*?\])?\) (\w+)|` +
	`type (\w+)(?:(?:\[.*?\])? (?:struct|interface), (?:embedded \*?(?:\w+\.)?)?([A-Z]\w*))?)`)

// readAPI returns each package's exported names on linux/amd64, as Name or Type.Member.
func readAPI() map[string]map[string]bool {
	api := map[string]map[string]bool{}
	for _, file := range must(filepath.Glob(filepath.Join(build.Default.GOROOT, "api", "go1*.txt"))) {
		for _, match := range apiLine.FindAllStringSubmatch(string(must(os.ReadFile(file))), -1) {
			if api[match[1]] == nil {
				api[match[1]] = map[string]bool{}
			}
			api[match[1]][strings.Join(strings.Fields(strings.Join(match[2:], " ")), ".")] = true
		}
	}
	return api
}

type names struct {
	Total   int      `json:"names"`
	Missing []string `json:"missing"`
	// Different names have another type, or as constants another value, than in Go.
	Different []string `json:"different"`
	Extra     []string `json:"extra"`
}

func lookUp(pkg *types.Package, name string) types.Object {
	owner, member, isMember := strings.Cut(name, ".")
	object := pkg.Scope().Lookup(owner)
	if object != nil && isMember {
		object, _, _ = types.LookupFieldOrMethod(object.Type(), true, pkg, member)
	}
	return object
}

var spellings = strings.NewReplacer("interface{}", "any", "uint8", "byte", "int32", "rune", "os.File", "io/fs.File", "os.Dir", "io/fs.Dir")

// shape describes an object without the names of its parameters, which are no part of its type.
func shape(object types.Object) string {
	switch object := object.(type) {
	case *types.Const:
		return object.Type().String() + " = " + object.Val().ExactString()
	case *types.TypeName:
		if basic, ok := object.Type().Underlying().(*types.Basic); ok {
			return basic.Name()
		}
		return ""
	}
	return typeShape(object.Type())
}

var parameterName = regexp.MustCompile(`([(,] ?)[\pL_#][\pL\d_]* `)

var brackets = strings.NewReplacer("(", "", ")", "")

func typeShape(t types.Type) string {
	text := types.TypeString(t, nil)
	if signature, ok := t.(*types.Signature); ok {
		for parameter := range signature.TypeParams().TypeParams() {
			text = regexp.MustCompile(`\b`+parameter.Obj().Name()+`\b`).ReplaceAllString(text, string(rune('A'+parameter.Index()))+"_")
		}
	}
	return brackets.Replace(parameterName.ReplaceAllString(text, "$1"))
}

var installed = importer.Default()

func compareNames(ours *types.Package, api map[string]bool) names {
	theirs := must(installed.Import(ours.Path()))
	result := names{Missing: []string{}, Different: []string{}, Extra: []string{}}
	for _, name := range slices.Sorted(maps.Keys(api)) {
		want, got := lookUp(theirs, name), lookUp(ours, name)
		if want == nil {
			continue // since withdrawn
		}
		result.Total++
		if got == nil {
			result.Missing = append(result.Missing, name)
		} else if spellings.Replace(shape(got)) != spellings.Replace(shape(want)) {
			result.Different = append(result.Different, name+": "+shape(got)+", in Go "+shape(want))
		}
	}
	for _, name := range ours.Scope().Names() {
		if ours.Scope().Lookup(name).Exported() && theirs.Scope().Lookup(name) == nil {
			result.Extra = append(result.Extra, name)
		}
	}
	return result
}

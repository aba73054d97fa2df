// A formatter on go/parser, which is compiled from Go's own source. It also renames, by what go/types has resolved.
package main

import (
	"fmt"
	"go/ast"
	"go/format"
	"go/parser"
	"go/scanner"
	"go/token"
	"go/types"
	"os"
)

const untidy = `// Package shelf keeps things.
//   - in order
//   - and by name
package shelf
const (Small=iota+1// the least
Enormous=1<<70/3.0;)
type Shelf[K comparable,V any] struct{
items map[K]V "json:\"items\"" // by name
größe int; next*Shelf[K,V]}
func(s*Shelf[K,V])Each(yield func(K,V)bool){
outer: for n:=s;n!=nil;n=n.next{for k,v:=range n.items{ if(!yield(k,v)){break outer}}}}
func count(cs ...<-chan int)(n int){
for _,c:=range cs{select{case n:=<-c:_=n*2+1
default:n+=len(cs[1:len(cs)-1])/* the middle */}}
return n}
var limits=map[string]float64{"a":0X1P-2,
"longer":Enormous,
}
`

func main() {
	files := token.NewFileSet()
	file, err := parser.ParseFile(files, "shelf.go", untidy, parser.ParseComments)
	if err != nil {
		panic(err)
	}
	info := types.Info{Defs: map[*ast.Ident]types.Object{}, Uses: map[*ast.Ident]types.Object{}}
	pkg, err := new(types.Config).Check("shelf", files, []*ast.File{file}, &info)
	if err != nil {
		panic(err)
	}
	result := pkg.Scope().Lookup("count").(*types.Func).Signature().Results().At(0)
	for node := range ast.Preorder(file) {
		if name, ok := node.(*ast.Ident); ok && info.ObjectOf(name) == result {
			fmt.Println("renaming at", files.Position(name.Pos()))
			name.Name = "total"
		}
	}
	fmt.Println(format.Node(os.Stdout, files, file))
	fmt.Println(pkg.Scope().Lookup("Enormous").(*types.Const).Val(), pkg.Scope().Lookup("Shelf"))

	_, err = parser.ParseFile(files, "broken.go", "package p\nfunc f() { if x := 1 { 'ab' }\nvar", parser.AllErrors)
	scanner.PrintError(os.Stdout, err)
}

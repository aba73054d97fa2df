// Names beyond ASCII reach fmt and reflect as they were written.
package main

import (
	"fmt"
	"reflect"
)

type Größe struct {
	Höhe  int `json:"ü"`
	ärger bool
}

func (Größe) Öffne() string { return "offen" }

func main() {
	unnamed := struct{ À, Aβ int }{1, 2}
	fmt.Printf("%+v %T %#v\n", unnamed, unnamed, Größe{3, true})
	v := reflect.ValueOf(Größe{Höhe: 4})
	fmt.Println(v.Type().Name(), v.Type().Field(0).Tag, v.FieldByName("Höhe"), v.Type().Field(1).PkgPath, v.Type().Method(0).Name)
	fmt.Println(v.MethodByName("Öffne").Call(nil)[0], v.Interface().(interface{ Öffne() string }).Öffne())
	fmt.Printf("%T\n", new(interface{ Öffne() string }))
	made := reflect.StructOf([]reflect.StructField{{Name: "À", Type: reflect.TypeFor[int]()}, {Name: "Aβ", Type: reflect.TypeFor[int]()}})
	fmt.Println(made == reflect.TypeOf(unnamed))
}

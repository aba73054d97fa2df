// Corners of gob, xml, sql, slices and reflect that Go's behaviour fixes, though its manual does not.
package main

import (
	"bytes"
	"context"
	"database/sql"
	"database/sql/driver"
	"encoding/gob"
	"encoding/xml"
	"fmt"
	"io"
	"reflect"
	"slices"
)

type label struct{ text string }

func (l *label) GobEncode() ([]byte, error) {
	if l == nil {
		return []byte("none"), nil
	}
	return []byte(l.text), nil
}

func (l *label) GobDecode(data []byte) error {
	l.text = string(data)
	return nil
}

type script []xml.Token

func (s *script) Token() (xml.Token, error) {
	if len(*s) == 0 {
		return nil, io.EOF
	}
	next := (*s)[0]
	*s = (*s)[1:]
	return next, nil
}

// echo is a driver whose statements take any number of arguments, and convert each by its column.
type echo struct {
	driver.Connector
	driver.Conn
	driver.Stmt
	column int
}

func (e echo) Connect(context.Context) (driver.Conn, error) { return e, nil }
func (e echo) Prepare(string) (driver.Stmt, error)          { return e, nil }
func (e echo) Close() error                                 { return nil }
func (e echo) NumInput() int                                { return -1 }
func (e echo) ColumnConverter(i int) driver.ValueConverter  { return echo{column: i} }
func (e echo) ConvertValue(v any) (driver.Value, error)     { return fmt.Sprint(e.column, "=", v), nil }

func (e echo) Exec(args []driver.Value) (driver.Result, error) {
	fmt.Println(args)
	return driver.ResultNoRows, nil
}

func main() {
	var wire bytes.Buffer
	var labels []*label
	fmt.Println(gob.NewEncoder(&wire).Encode([]*label{{"tea"}, nil}), gob.NewDecoder(&wire).Decode(&labels))
	fmt.Println(*labels[0], *labels[1])

	// The count of the slice becomes a number of five bytes, which its elements supply.
	numbers := []int32{9, 9, 9, 9, 9, 9}
	gob.NewEncoder(&wire).Encode(numbers)
	wire.Bytes()[wire.Len()-7] = 0x100 - 5
	fmt.Println(gob.NewDecoder(&wire).Decode(&numbers))

	list, item := xml.StartElement{Name: xml.Name{Local: "ul"}}, xml.StartElement{Name: xml.Name{Local: "li"}}
	for _, void := range []string{"br", "li"} {
		decoder := xml.NewTokenDecoder(&script{list, item, list.End()})
		decoder.Strict, decoder.AutoClose = false, []string{void}
		fmt.Println(decoder.Decode(new(struct{})))
	}

	sql.OpenDB(echo{}).Exec("", 5, true)

	fmt.Println(len(slices.Repeat(make([]struct{}, 5), 1<<60+1<<59)))

	whole := reflect.ValueOf(make([]int, 4))
	fmt.Println(whole.Slice(4, 4).Pointer()-whole.Pointer(), whole.Slice(3, 3).Pointer()-whole.Pointer())
}

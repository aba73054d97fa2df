package sql

import (
	"bytes"
	"database/sql/driver"
	"errors"
	"fmt"
	"reflect"
	"strconv"
	"time"
	"unicode"
	"unicode/utf8"
)

// convertArguments makes the driver's values. prepared is nil for a statement that runs directly.
func convertArguments(conn driver.Conn, prepared driver.Stmt, args []any) ([]driver.NamedValue, error) {
	checker, ok := prepared.(driver.NamedValueChecker)
	if !ok {
		checker, _ = conn.(driver.NamedValueChecker)
	}
	converted := make([]driver.NamedValue, 0, len(args))
	for _, arg := range args {
		value := driver.NamedValue{Ordinal: len(converted) + 1, Value: arg}
		label := "$" + strconv.Itoa(value.Ordinal)
		if named, ok := arg.(NamedArg); ok {
			if value.Name, value.Value = named.Name, named.Value; named.Name != "" {
				if first, _ := utf8.DecodeRuneInString(named.Name); !unicode.IsLetter(first) {
					return nil, fmt.Errorf("name %q does not begin with a letter", named.Name)
				}
				label = "with name " + strconv.Quote(named.Name)
			}
		}
		err := driver.ErrSkip
		if checker != nil {
			err = checker.CheckNamedValue(&value)
		}
		if err == driver.ErrSkip {
			value.Value, err = convertArgument(prepared, len(converted), value.Value)
		}
		if err == nil {
			converted = append(converted, value)
		} else if err != driver.ErrRemoveArgument {
			return nil, fmt.Errorf("sql: converting argument %s type: %w", label, err)
		}
	}
	if prepared != nil && prepared.NumInput() >= 0 && prepared.NumInput() != len(converted) {
		return nil, fmt.Errorf("sql: expected %d arguments, got %d", prepared.NumInput(), len(converted))
	}
	return converted, nil
}

func convertArgument(prepared driver.Stmt, index int, arg any) (value driver.Value, err error) {
	columns, ok := prepared.(driver.ColumnConverter)
	if !ok || prepared.NumInput() >= 0 && index >= prepared.NumInput() {
		return driver.DefaultParameterConverter.ConvertValue(arg)
	}
	if _, ok := arg.(driver.Valuer); ok {
		if arg, err = driver.DefaultParameterConverter.ConvertValue(arg); err != nil {
			return nil, err
		}
	}
	if value, err = columns.ColumnConverter(index).ConvertValue(arg); err == nil && !driver.IsValue(value) {
		err = fmt.Errorf("driver ColumnConverter error converted %T to unsupported type %T", arg, value)
	}
	return value, err
}

// textOf returns a column's value as text, and whether it is of a kind that may be stored as text.
func textOf(src any) (string, bool) {
	switch src := src.(type) {
	case []byte:
		return string(src), true
	case time.Time:
		return src.Format(time.RFC3339Nano), true
	}
	switch v := reflect.ValueOf(src); {
	case v.CanInt():
		return strconv.FormatInt(v.Int(), 10), true
	case v.CanUint():
		return strconv.FormatUint(v.Uint(), 10), true
	default:
		return fmt.Sprint(src), v.CanFloat() || v.Kind() == reflect.Bool || v.Kind() == reflect.String
	}
}

// assign stores a column's value in what dest points to.
func assign(dest, src any) error {
	if scanner, ok := dest.(Scanner); ok {
		return scanner.Scan(src)
	}
	pointer := reflect.ValueOf(dest)
	if pointer.Kind() != reflect.Pointer {
		return errors.New("destination not a pointer")
	}
	if pointer.IsNil() {
		return errors.New("destination pointer is nil")
	}
	if data, ok := src.([]byte); ok {
		src = bytes.Clone(data)
	}
	target := pointer.Elem()
	switch dest.(type) {
	case *any, *[]byte, *RawBytes, *string:
		if src == nil && target.Kind() != reflect.String {
			target.SetZero()
			return nil
		}
		if text, ok := textOf(src); ok && target.Kind() != reflect.Interface && reflect.TypeOf(src) != target.Type() {
			src = reflect.ValueOf(text).Convert(target.Type()).Interface()
		}
	case *bool:
		truth, err := driver.Bool.ConvertValue(src)
		if src = truth; err != nil {
			return err
		}
	}
	return store(target, src)
}

func store(target reflect.Value, src any) error {
	t, v := target.Type(), reflect.ValueOf(src)
	isNumber := target.CanInt() || target.CanUint() || target.CanFloat()
	switch _, isBytes := src.([]byte); {
	case src == nil && t.Kind() == reflect.Pointer:
		target.SetZero()
	case src == nil && (isNumber || t.Kind() == reflect.String):
		return fmt.Errorf("converting NULL to %s is unsupported", t.Kind())
	case src != nil && (v.Type().AssignableTo(t) || v.Kind() == t.Kind() && v.CanConvert(t)), isBytes && t.Kind() == reflect.String:
		target.Set(v.Convert(t))
	case t.Kind() == reflect.Pointer:
		target.Set(reflect.New(t.Elem()))
		return assign(target.Interface(), src)
	case isNumber:
		text, _ := textOf(src)
		number, err := parseNumber(target, text)
		if err != nil {
			return fmt.Errorf("converting driver.Value type %T (%q) to a %s: %v", src, text, t.Kind(), errors.Unwrap(err))
		}
		target.Set(reflect.ValueOf(number).Convert(t))
	default:
		return fmt.Errorf("unsupported Scan, storing driver.Value type %T into type *%s", src, t)
	}
	return nil
}

func parseNumber(target reflect.Value, text string) (any, error) {
	switch bits := target.Type().Bits(); {
	case target.CanInt():
		return strconv.ParseInt(text, 10, bits)
	case target.CanUint():
		return strconv.ParseUint(text, 10, bits)
	default:
		return strconv.ParseFloat(text, bits)
	}
}

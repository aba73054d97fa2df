package sql

import (
	"database/sql/driver"
	"time"
)

func scanNullable[T any](value *T, valid *bool, src any) error {
	if *valid = src != nil; *valid {
		return assign(value, src)
	}
	*value = *new(T)
	return nil
}

func valueOrNil(value any, valid bool) (driver.Value, error) {
	if !valid {
		return nil, nil
	}
	return driver.DefaultParameterConverter.ConvertValue(value)
}

// Null is a T, or NULL if not Valid.
type Null[T any] struct {
	V     T
	Valid bool
}

// Scan sets n from a column.
func (n *Null[T]) Scan(value any) error { return scanNullable(&n.V, &n.Valid, value) }

// Value returns n for a driver.
func (n Null[T]) Value() (driver.Value, error) { return valueOrNil(n.V, n.Valid) }

// NullBool is a bool, or NULL if not Valid.
type NullBool struct {
	Bool  bool
	Valid bool
}

// Scan sets n from a column.
func (n *NullBool) Scan(value any) error { return scanNullable(&n.Bool, &n.Valid, value) }

// Value returns n for a driver.
func (n NullBool) Value() (driver.Value, error) { return valueOrNil(n.Bool, n.Valid) }

// NullByte is a byte, or NULL if not Valid.
type NullByte struct {
	Byte  byte
	Valid bool
}

// Scan sets n from a column.
func (n *NullByte) Scan(value any) error { return scanNullable(&n.Byte, &n.Valid, value) }

// Value returns n for a driver.
func (n NullByte) Value() (driver.Value, error) { return valueOrNil(n.Byte, n.Valid) }

// NullFloat64 is a float64, or NULL if not Valid.
type NullFloat64 struct {
	Float64 float64
	Valid   bool
}

// Scan sets n from a column.
func (n *NullFloat64) Scan(value any) error { return scanNullable(&n.Float64, &n.Valid, value) }

// Value returns n for a driver.
func (n NullFloat64) Value() (driver.Value, error) { return valueOrNil(n.Float64, n.Valid) }

// NullInt16 is an int16, or NULL if not Valid.
type NullInt16 struct {
	Int16 int16
	Valid bool
}

// Scan sets n from a column.
func (n *NullInt16) Scan(value any) error { return scanNullable(&n.Int16, &n.Valid, value) }

// Value returns n for a driver.
func (n NullInt16) Value() (driver.Value, error) { return valueOrNil(n.Int16, n.Valid) }

// NullInt32 is an int32, or NULL if not Valid.
type NullInt32 struct {
	Int32 int32
	Valid bool
}

// Scan sets n from a column.
func (n *NullInt32) Scan(value any) error { return scanNullable(&n.Int32, &n.Valid, value) }

// Value returns n for a driver.
func (n NullInt32) Value() (driver.Value, error) { return valueOrNil(n.Int32, n.Valid) }

// NullInt64 is an int64, or NULL if not Valid.
type NullInt64 struct {
	Int64 int64
	Valid bool
}

// Scan sets n from a column.
func (n *NullInt64) Scan(value any) error { return scanNullable(&n.Int64, &n.Valid, value) }

// Value returns n for a driver.
func (n NullInt64) Value() (driver.Value, error) { return valueOrNil(n.Int64, n.Valid) }

// NullString is a string, or NULL if not Valid.
type NullString struct {
	String string
	Valid  bool
}

// Scan sets n from a column.
func (n *NullString) Scan(value any) error { return scanNullable(&n.String, &n.Valid, value) }

// Value returns n for a driver.
func (n NullString) Value() (driver.Value, error) { return valueOrNil(n.String, n.Valid) }

// NullTime is a time.Time, or NULL if not Valid.
type NullTime struct {
	Time  time.Time
	Valid bool
}

// Scan sets n from a column.
func (n *NullTime) Scan(value any) error { return scanNullable(&n.Time, &n.Valid, value) }

// Value returns n for a driver.
func (n NullTime) Value() (driver.Value, error) { return valueOrNil(n.Time, n.Valid) }

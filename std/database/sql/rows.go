package sql

import (
	"cmp"
	"context"
	"database/sql/driver"
	"errors"
	"fmt"
	"io"
	"reflect"
)

var errRowsClosed = errors.New("sql: Rows are closed")

// Rows is a cursor over the result of a query. It holds a connection until it is closed or used up.
type Rows struct {
	lease    *lease
	rows     driver.Rows
	prepared driver.Stmt // made for this query alone, or nil
	watched  []context.Context
	stops    []func() bool
	current  []driver.Value
	closed   bool
	err      error
}

func newRows(ctx context.Context, l *lease, found driver.Rows, prepared driver.Stmt) *Rows {
	rs := &Rows{lease: l, rows: found, prepared: prepared, watched: []context.Context{ctx, cmp.Or(l.scope, ctx)}}
	l.kept = true
	for _, each := range rs.watched {
		rs.stops = append(rs.stops, context.AfterFunc(each, func() { rs.close(each.Err()) }))
	}
	return rs
}

// Close frees the connection.
func (rs *Rows) Close() error { return rs.close(nil) }

func (rs *Rows) close(cause error) error {
	if rs.closed {
		return nil
	}
	rs.closed = true
	for _, stop := range rs.stops {
		stop()
	}
	rs.err = cause
	rs.lease.Lock()
	err := rs.rows.Close()
	if rs.prepared != nil {
		rs.prepared.Close()
	}
	rs.lease.Unlock()
	rs.lease.end(err)
	rs.err = cmp.Or(cause, err)
	return err
}

// Err returns the error that ended the rows early, if any.
func (rs *Rows) Err() error { return rs.err }

// step moves the cursor under the connection's lock, and closes the rows if that fails or nothing more can follow.
func (rs *Rows) step(move func() error) bool {
	for _, ctx := range rs.watched {
		if err := ctx.Err(); err != nil {
			rs.close(err)
		}
	}
	if rs.closed {
		return false
	}
	rs.lease.Lock()
	err := move()
	sets, hasSets := rs.rows.(driver.RowsNextResultSet)
	more := err == io.EOF && hasSets && rs.current != nil && sets.HasNextResultSet()
	switch rs.lease.Unlock(); {
	case err == nil || more:
	case err == io.EOF:
		rs.close(nil)
	default:
		rs.close(err)
	}
	return err == nil
}

// Next moves to the next row, and reports whether there is one.
func (rs *Rows) Next() bool {
	return rs.step(func() error {
		if rs.current == nil {
			rs.current = make([]driver.Value, len(rs.rows.Columns()))
		}
		return rs.rows.Next(rs.current)
	})
}

// NextResultSet moves to the next set of rows, and reports whether there is one.
func (rs *Rows) NextResultSet() bool {
	return rs.step(func() error {
		rs.current = nil
		if sets, ok := rs.rows.(driver.RowsNextResultSet); ok {
			return sets.NextResultSet()
		}
		return io.EOF
	})
}

// Columns lists what each column is called.
func (rs *Rows) Columns() ([]string, error) {
	if rs.closed {
		return nil, cmp.Or(rs.err, errRowsClosed)
	}
	return rs.rows.Columns(), nil
}

// Scan converts the columns of the current row into what dest point to.
func (rs *Rows) Scan(dest ...any) error {
	switch {
	case rs.closed:
		return cmp.Or(rs.err, errRowsClosed)
	case rs.current == nil:
		return errors.New("sql: Scan called without calling Next")
	case len(dest) != len(rs.current):
		return fmt.Errorf("sql: expected %d destination arguments in Scan, not %d", len(rs.current), len(dest))
	}
	for i, value := range rs.current {
		if err := assign(dest[i], value); err != nil {
			return fmt.Errorf("sql: Scan error on column index %d, name %q: %w", i, rs.rows.Columns()[i], err)
		}
	}
	return nil
}

// Row is the first row of a query, or its error.
type Row struct {
	rows *Rows
	err  error
}

func firstRow(rows *Rows, err error) *Row { return &Row{rows, err} }

// Err returns the error of the query.
func (r *Row) Err() error { return r.err }

// Scan is Rows.Scan for the first row. Without one, it returns ErrNoRows.
func (r *Row) Scan(dest ...any) error {
	if r.err != nil {
		return r.err
	}
	defer r.rows.Close()
	for _, each := range dest {
		if _, ok := each.(*RawBytes); ok {
			return errors.New("sql: RawBytes isn't allowed on Row.Scan")
		}
	}
	if !r.rows.Next() {
		return cmp.Or(r.rows.Err(), ErrNoRows)
	}
	return cmp.Or(r.rows.Scan(dest...), r.rows.Close())
}

// ColumnType is what a driver knows of a column.
type ColumnType struct {
	name, databaseType                string
	scanType                          reflect.Type
	length, precision, scale          int64
	nullable                          bool
	hasLength, hasSize, knowsNullable bool
}

// ColumnTypes describes the columns.
func (rs *Rows) ColumnTypes() (types []*ColumnType, err error) {
	names, err := rs.Columns()
	for i, name := range names {
		c := &ColumnType{name: name, scanType: reflect.TypeFor[any]()}
		if rows, ok := rs.rows.(driver.RowsColumnTypeScanType); ok {
			c.scanType = rows.ColumnTypeScanType(i)
		}
		if rows, ok := rs.rows.(driver.RowsColumnTypeDatabaseTypeName); ok {
			c.databaseType = rows.ColumnTypeDatabaseTypeName(i)
		}
		if rows, ok := rs.rows.(driver.RowsColumnTypeLength); ok {
			c.length, c.hasLength = rows.ColumnTypeLength(i)
		}
		if rows, ok := rs.rows.(driver.RowsColumnTypeNullable); ok {
			c.nullable, c.knowsNullable = rows.ColumnTypeNullable(i)
		}
		if rows, ok := rs.rows.(driver.RowsColumnTypePrecisionScale); ok {
			c.precision, c.scale, c.hasSize = rows.ColumnTypePrecisionScale(i)
		}
		types = append(types, c)
	}
	return types, err
}

// Name returns the column's name.
func (ci *ColumnType) Name() string { return ci.name }

// DatabaseTypeName returns the database's name for the type, or "".
func (ci *ColumnType) DatabaseTypeName() string { return ci.databaseType }

// ScanType returns a Go type to scan into.
func (ci *ColumnType) ScanType() reflect.Type { return ci.scanType }

// Length returns how long a value can be, if that varies and is known.
func (ci *ColumnType) Length() (length int64, ok bool) { return ci.length, ci.hasLength }

// DecimalSize returns the digits of a decimal type, if they are known.
func (ci *ColumnType) DecimalSize() (precision, scale int64, ok bool) {
	return ci.precision, ci.scale, ci.hasSize
}

// Nullable reports whether the column can be NULL, if that is known.
func (ci *ColumnType) Nullable() (nullable, ok bool) { return ci.nullable, ci.knowsNullable }

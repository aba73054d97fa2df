// Package driver declares what a database driver implements, and the values that it exchanges.
package driver

import (
	"context"
	"errors"
	"reflect"
)

// The errors by which a driver steers its caller.
var (
	ErrSkip           = errors.New("driver: skip fast-path; continue as if unimplemented")
	ErrBadConn        = errors.New("driver: bad connection")
	ErrRemoveArgument = errors.New("driver: remove argument from query")
)

// NamedValue is an argument, with its name if it has one and its position from 1.
type NamedValue struct {
	Name    string
	Ordinal int
	Value   Value
}

// IsolationLevel is how far a transaction is kept from others.
type IsolationLevel int

// TxOptions configure a transaction.
type TxOptions struct {
	Isolation IsolationLevel
	ReadOnly  bool
}

// Driver opens connections to a database.
type Driver interface {
	Open(name string) (Conn, error)
}

// DriverContext is a Driver that can parse a name once for many connections.
type DriverContext interface {
	OpenConnector(name string) (Connector, error)
}

// Connector opens connections of one configuration.
type Connector interface {
	Connect(context.Context) (Conn, error)
	Driver() Driver
}

// Conn is a connection, used by one goroutine at a time.
type Conn interface {
	Prepare(query string) (Stmt, error)
	Close() error
	Begin() (Tx, error)
}

// Pinger is a Conn that can check that it is alive.
type Pinger interface {
	Ping(ctx context.Context) error
}

// Execer is a Conn that can execute without preparing.
type Execer interface {
	Exec(query string, args []Value) (Result, error)
}

// ExecerContext is Execer with a context.
type ExecerContext interface {
	ExecContext(ctx context.Context, query string, args []NamedValue) (Result, error)
}

// Queryer is a Conn that can query without preparing.
type Queryer interface {
	Query(query string, args []Value) (Rows, error)
}

// QueryerContext is Queryer with a context.
type QueryerContext interface {
	QueryContext(ctx context.Context, query string, args []NamedValue) (Rows, error)
}

// ConnPrepareContext is a Conn that prepares with a context.
type ConnPrepareContext interface {
	PrepareContext(ctx context.Context, query string) (Stmt, error)
}

// ConnBeginTx is a Conn that begins transactions with a context and options.
type ConnBeginTx interface {
	BeginTx(ctx context.Context, opts TxOptions) (Tx, error)
}

// SessionResetter is a Conn that must be reset before it is used again.
type SessionResetter interface {
	ResetSession(ctx context.Context) error
}

// Validator is a Conn that knows whether it can be used again.
type Validator interface {
	IsValid() bool
}

// Result describes what a statement did.
type Result interface {
	LastInsertId() (int64, error)
	RowsAffected() (int64, error)
}

// Stmt is a query that one connection has prepared.
type Stmt interface {
	Close() error
	NumInput() int
	Exec(args []Value) (Result, error)
	Query(args []Value) (Rows, error)
}

// StmtExecContext is a Stmt that executes with a context.
type StmtExecContext interface {
	ExecContext(ctx context.Context, args []NamedValue) (Result, error)
}

// StmtQueryContext is a Stmt that queries with a context.
type StmtQueryContext interface {
	QueryContext(ctx context.Context, args []NamedValue) (Rows, error)
}

// NamedValueChecker is a Conn or Stmt that converts its own arguments.
type NamedValueChecker interface {
	CheckNamedValue(*NamedValue) error
}

// ColumnConverter is a Stmt with a converter for each argument.
type ColumnConverter interface {
	ColumnConverter(idx int) ValueConverter
}

// Rows hands over what a query found, a row at a time.
type Rows interface {
	Columns() []string
	Close() error
	Next(dest []Value) error
}

// RowsNextResultSet is Rows with several sets of results.
type RowsNextResultSet interface {
	Rows
	HasNextResultSet() bool
	NextResultSet() error
}

// RowsColumnTypeScanType is Rows that know a Go type for each column.
type RowsColumnTypeScanType interface {
	Rows
	ColumnTypeScanType(index int) reflect.Type
}

// RowsColumnTypeDatabaseTypeName is Rows that know the database's type for each column.
type RowsColumnTypeDatabaseTypeName interface {
	Rows
	ColumnTypeDatabaseTypeName(index int) string
}

// RowsColumnTypeLength is Rows that know how long a column can be.
type RowsColumnTypeLength interface {
	Rows
	ColumnTypeLength(index int) (length int64, ok bool)
}

// RowsColumnTypeNullable is Rows that know whether a column can be null.
type RowsColumnTypeNullable interface {
	Rows
	ColumnTypeNullable(index int) (nullable, ok bool)
}

// RowsColumnTypePrecisionScale is Rows that know the digits of a decimal column.
type RowsColumnTypePrecisionScale interface {
	Rows
	ColumnTypePrecisionScale(index int) (precision, scale int64, ok bool)
}

// Tx ends a transaction, one way or the other.
type Tx interface {
	Commit() error
	Rollback() error
}

// RowsAffected is a Result that knows only how many rows changed.
type RowsAffected int64

// LastInsertId always fails.
func (RowsAffected) LastInsertId() (int64, error) {
	return 0, errors.New("LastInsertId is not supported by this driver")
}

// RowsAffected returns v.
func (v RowsAffected) RowsAffected() (int64, error) { return int64(v), nil }

// ResultNoRows is the Result of a statement that changes the schema.
var ResultNoRows noRows

type noRows struct{}

func (noRows) LastInsertId() (int64, error) {
	return 0, errors.New("no LastInsertId available after DDL statement")
}

func (noRows) RowsAffected() (int64, error) {
	return 0, errors.New("no RowsAffected available after DDL statement")
}

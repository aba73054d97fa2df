// Package sql talks to SQL databases through drivers, over a pool of connections.
package sql

import (
	"context"
	"database/sql/driver"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
)

// The errors that callers tell apart.
var (
	ErrNoRows   = errors.New("sql: no rows in result set")
	ErrConnDone = errors.New("sql: connection is already closed")
	ErrTxDone   = errors.New("sql: transaction has already been committed or rolled back")
)

var drivers = map[string]driver.Driver{}

// Register makes a driver available to Open.
func Register(name string, driver driver.Driver) {
	if driver == nil {
		panic("sql: Register driver is nil")
	}
	if drivers[name] != nil {
		panic("sql: Register called twice for driver " + name)
	}
	drivers[name] = driver
}

// Drivers returns the names of the registered drivers, sorted.
func Drivers() []string { return slices.Sorted(maps.Keys(drivers)) }

// Open returns a pool for a database, without connecting yet.
func Open(driverName, dataSourceName string) (*DB, error) {
	switch d := drivers[driverName].(type) {
	case nil:
		return nil, fmt.Errorf("sql: unknown driver %q (forgotten import?)", driverName)
	case driver.DriverContext:
		connector, err := d.OpenConnector(dataSourceName)
		if err != nil {
			return nil, err
		}
		return OpenDB(connector), nil
	default:
		return OpenDB(namedSource{d, dataSourceName}), nil
	}
}

type namedSource struct {
	driver driver.Driver
	name   string
}

func (s namedSource) Connect(context.Context) (driver.Conn, error) { return s.driver.Open(s.name) }
func (s namedSource) Driver() driver.Driver                        { return s.driver }

// Result describes what a statement did.
type Result interface {
	LastInsertId() (int64, error)
	RowsAffected() (int64, error)
}

// Scanner is a destination that converts a column's value by itself.
type Scanner interface {
	Scan(src any) error
}

// RawBytes is a destination that borrows the driver's memory until the next row.
type RawBytes []byte

// NamedArg is an argument for a named placeholder.
type NamedArg struct {
	_     struct{}
	Name  string
	Value any
}

// Named returns a NamedArg.
func Named(name string, value any) NamedArg { return NamedArg{Name: name, Value: value} }

// Out is an argument that receives a result of a stored procedure.
type Out struct {
	_    struct{}
	Dest any
	In   bool // its value is passed in too
}

// IsolationLevel is how far a transaction is kept from others.
type IsolationLevel int

// The levels of isolation.
const (
	LevelDefault IsolationLevel = iota
	LevelReadUncommitted
	LevelReadCommitted
	LevelWriteCommitted
	LevelRepeatableRead
	LevelSnapshot
	LevelSerializable
	LevelLinearizable
)

func (i IsolationLevel) String() string {
	if i < LevelDefault || i > LevelLinearizable {
		return "IsolationLevel(" + strconv.Itoa(int(i)) + ")"
	}
	const names = "Default,Read Uncommitted,Read Committed,Write Committed,Repeatable Read,Snapshot,Serializable,Linearizable"
	return strings.Split(names, ",")[i]
}

// TxOptions configure a transaction.
type TxOptions struct {
	Isolation IsolationLevel
	ReadOnly  bool
}

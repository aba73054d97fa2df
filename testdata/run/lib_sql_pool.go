package main

import (
	"context"
	"database/sql"
	"database/sql/driver"
	"fmt"
	"io"
	"time"
)

// echo is a driver that reports each call, and answers a query with one row of its arguments.
type echo struct{}

type conn struct{ id int }

type stmt struct {
	conn  *conn
	query string
}

type rows struct{ values []driver.Value }

var opened int

func (echo) Open(string) (driver.Conn, error) {
	opened++
	return &conn{opened}, nil
}

func (c *conn) say(what ...any) error {
	fmt.Println(" ", c.id, what)
	return nil
}

func (c *conn) Prepare(query string) (driver.Stmt, error) { return stmt{c, query}, c.say("prepare", query) }
func (c *conn) Close() error                              { return c.say("close") }
func (c *conn) Begin() (driver.Tx, error)                 { return c, c.say("begin") }
func (c *conn) Commit() error                             { return c.say("commit") }
func (c *conn) Rollback() error                           { return c.say("rollback") }

func (s stmt) Close() error                                   { return s.conn.say("close", s.query) }
func (s stmt) NumInput() int                                  { return -1 }
func (s stmt) Query(args []driver.Value) (driver.Rows, error) { return &rows{args}, nil }

func (s stmt) Exec(args []driver.Value) (driver.Result, error) {
	if s.query == "flaky" && s.conn.id == 1 {
		return nil, driver.ErrBadConn
	}
	return driver.RowsAffected(len(args)), s.conn.say("exec", args)
}

func (r *rows) Columns() []string { return []string{"a", "b", "c"}[:cap(r.values)] }
func (r *rows) Close() error      { return nil }

func (r *rows) Next(dest []driver.Value) error {
	if len(r.values) == 0 {
		return io.EOF
	}
	r.values = r.values[:copy(dest, r.values)][:0]
	return nil
}

func main() {
	sql.Register("echo", echo{})
	db, _ := sql.Open("echo", "")
	result, _ := db.Exec("flaky", int8(1), sql.NullString{}, new("x"))
	fmt.Println(result.RowsAffected())

	var small int8
	var text *string
	var maybe sql.Null[float32]
	fmt.Println(db.QueryRow("q", "12", 1.5, nil).Scan(&small, &text, &maybe), small, *text, maybe)
	fmt.Println(db.QueryRow("q", 300).Scan(&small), db.QueryRow("q").Scan())
	fmt.Println(db.QueryRow("q", []int{}).Err())

	db.SetMaxOpenConns(1)
	insert, _ := db.Prepare("insert")
	tx, _ := db.Begin()
	tx.Stmt(insert).Exec(true)
	ctx, cancel := context.WithTimeout(context.Background(), time.Millisecond)
	defer cancel()
	fmt.Println(db.PingContext(ctx))
	waited := make(chan error)
	go func() { waited <- db.Ping() }()
	unread, _ := tx.Query("left open", 1)
	fmt.Println(tx.Commit(), tx.Rollback(), unread.Next(), unread.Err(), <-waited)
	insert.Close()

	ctx, cancel = context.WithCancel(context.Background())
	db.BeginTx(ctx, nil)
	cancel()
	fmt.Println(db.Ping(), db.Stats().Idle, db.Close(), db.Ping())
}

package sql

import (
	"context"
	"database/sql/driver"
	"errors"
	"sync"
)

// source is a DB, Conn or Tx: something that lends a connection for some work.
type source interface {
	use(ctx context.Context, work func(*lease) error) error
}

// lease is the use of a connection. It ends with the work, unless that keeps it for Rows, a Tx or a Conn.
type lease struct {
	*link
	end   func(error)
	kept  bool
	scope context.Context // of the transaction, if any
}

func (l *lease) run(work func(*lease) error) (err error) {
	// If the work panics, the connection cannot be trusted.
	err = driver.ErrBadConn
	l.Lock()
	defer func() {
		if l.Unlock(); !l.kept {
			l.end(err)
		}
	}()
	return work(l)
}

func ping(ctx context.Context, from source) error {
	return from.use(ctx, func(l *lease) error {
		if pinger, ok := l.conn.(driver.Pinger); ok {
			return pinger.Ping(ctx)
		}
		return nil
	})
}

// Conn is one connection, held until it is closed.
type Conn struct {
	db    *DB
	lease *lease
	users sync.RWMutex
	done  bool
}

// Conn takes a connection from the pool.
func (db *DB) Conn(ctx context.Context) (conn *Conn, err error) {
	err = db.use(ctx, func(l *lease) error {
		conn, l.kept = &Conn{db: db, lease: l}, true
		return nil
	})
	return conn, err
}

func (c *Conn) use(_ context.Context, work func(*lease) error) error {
	if c.done {
		return ErrConnDone
	}
	c.users.RLock()
	return (&lease{link: c.lease.link, end: func(err error) {
		if c.users.RUnlock(); errors.Is(err, driver.ErrBadConn) {
			c.close(err)
		}
	}}).run(work)
}

func (c *Conn) close(cause error) error {
	if c.done {
		return ErrConnDone
	}
	c.done = true
	c.users.Lock()
	defer c.users.Unlock()
	c.lease.end(cause)
	return cause
}

// Close waits for the work under way, and returns the connection to the pool.
func (c *Conn) Close() error { return c.close(nil) }

// PingContext checks that the connection is alive.
func (c *Conn) PingContext(ctx context.Context) error { return ping(ctx, c) }

// Raw calls f with the driver's connection.
func (c *Conn) Raw(f func(driverConn any) error) (err error) {
	return c.use(context.Background(), func(l *lease) error { return f(l.conn) })
}

// Tx holds a connection for one transaction, which is rolled back if its context ends first.
type Tx struct {
	db     *DB
	lease  *lease
	tx     driver.Tx
	ctx    context.Context
	cancel func()
	users  sync.RWMutex
	done   bool
	stmts  []*Stmt
}

// Begin is BeginTx without a context or options.
func (db *DB) Begin() (*Tx, error) { return db.BeginTx(context.Background(), nil) }

// BeginTx takes a connection and opens a transaction on it. opts may be nil.
func (db *DB) BeginTx(ctx context.Context, opts *TxOptions) (*Tx, error) {
	return db.begin(ctx, db, opts)
}

// BeginTx starts a transaction on this connection. opts may be nil.
func (c *Conn) BeginTx(ctx context.Context, opts *TxOptions) (*Tx, error) {
	return c.db.begin(ctx, c, opts)
}

func (db *DB) begin(ctx context.Context, from source, opts *TxOptions) (tx *Tx, err error) {
	var options driver.TxOptions
	if opts != nil {
		options = driver.TxOptions{Isolation: driver.IsolationLevel(opts.Isolation), ReadOnly: opts.ReadOnly}
	}
	err = from.use(ctx, func(l *lease) error {
		begun, err := l.begin(ctx, options)
		if err == nil {
			tx, l.kept = &Tx{db: db, lease: l, tx: begun}, true
			tx.ctx, tx.cancel = context.WithCancel(ctx)
			context.AfterFunc(tx.ctx, tx.abandon)
		}
		return err
	})
	return tx, err
}

func (l *link) begin(ctx context.Context, options driver.TxOptions) (driver.Tx, error) {
	switch conn, ok := l.conn.(driver.ConnBeginTx); {
	case ok:
		return conn.BeginTx(ctx, options)
	case options.Isolation != 0:
		return nil, errors.New("sql: driver does not support non-default isolation level")
	case options.ReadOnly:
		return nil, errors.New("sql: driver does not support read-only transactions")
	}
	return l.conn.Begin()
}

func (tx *Tx) use(ctx context.Context, work func(*lease) error) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	if tx.done {
		return ErrTxDone
	}
	tx.users.RLock()
	return (&lease{link: tx.lease.link, end: func(error) { tx.users.RUnlock() }, scope: tx.ctx}).run(work)
}

// finish closes the transaction's rows and statements, and ends it. With discard, the connection is closed too.
func (tx *Tx) finish(ending func() error, discard bool) error {
	if tx.done {
		return ErrTxDone
	}
	tx.done = true
	tx.cancel()
	tx.users.Lock()
	defer tx.users.Unlock()
	tx.lease.Lock()
	err := ending()
	tx.lease.Unlock()
	for _, stmt := range tx.stmts {
		stmt.Close()
	}
	if discard {
		tx.lease.end(driver.ErrBadConn)
	} else {
		tx.lease.end(err)
	}
	return err
}

// abandon keeps the connection only if the driver can reset and check it.
func (tx *Tx) abandon() {
	_, resets := tx.lease.conn.(driver.SessionResetter)
	_, validates := tx.lease.conn.(driver.Validator)
	tx.finish(tx.tx.Rollback, !resets || !validates)
}

// Commit makes the transaction's changes last.
func (tx *Tx) Commit() error {
	if err := tx.ctx.Err(); err != nil && !tx.done {
		return err
	}
	return tx.finish(tx.tx.Commit, false)
}

// Rollback undoes the transaction's changes.
func (tx *Tx) Rollback() error { return tx.finish(tx.tx.Rollback, false) }

// Stmt is StmtContext without a context.
func (tx *Tx) Stmt(stmt *Stmt) *Stmt { return tx.StmtContext(context.Background(), stmt) }

// StmtContext returns a statement like stmt that runs within the transaction.
func (tx *Tx) StmtContext(ctx context.Context, stmt *Stmt) *Stmt {
	if stmt.db != tx.db {
		return &Stmt{err: errors.New("sql: Tx.Stmt: statement from different database used")}
	}
	within := &Stmt{db: tx.db, from: tx, query: stmt.query}
	if stmt.from == source(tx.db) && stmt.err == nil {
		within.shares = stmt
	}
	within.err = tx.use(ctx, func(l *lease) error { _, err := within.on(ctx, l.link); return err })
	tx.stmts = append(tx.stmts, within)
	return within
}

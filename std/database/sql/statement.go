package sql

import (
	"cmp"
	"context"
	"database/sql/driver"
	"errors"
	"slices"
)

var errStmtClosed = errors.New("sql: statement is closed")

// Stmt is a query for repeated use. It is prepared again on each connection that it comes to run on.
type Stmt struct {
	db     *DB
	from   source
	query  string
	shares *Stmt // the statement of the pool whose preparations this one uses
	err    error
}

func (db *DB) prepare(ctx context.Context, from source, query string) (*Stmt, error) {
	stmt := &Stmt{db: db, from: from, query: query}
	if err := from.use(ctx, func(l *lease) error { _, err := stmt.on(ctx, l.link); return err }); err != nil {
		return nil, err
	}
	if tx, ok := from.(*Tx); ok {
		tx.stmts = append(tx.stmts, stmt)
	}
	return stmt, nil
}

func (l *link) prepare(ctx context.Context, query string) (driver.Stmt, error) {
	if conn, ok := l.conn.(driver.ConnPrepareContext); ok {
		return conn.PrepareContext(ctx, query)
	}
	return l.conn.Prepare(query)
}

func (s *Stmt) on(ctx context.Context, l *link) (driver.Stmt, error) {
	owner := cmp.Or(s.shares, s)
	if l.prepared[owner] == nil {
		prepared, err := l.prepare(ctx, s.query)
		if err != nil {
			return nil, err
		}
		l.prepared[owner] = prepared
	}
	return l.prepared[owner], nil
}

// closeStale closes the preparations of statements that have been closed.
func (l *link) closeStale() {
	l.Lock()
	defer l.Unlock()
	for stmt, prepared := range l.prepared {
		if stmt.err != nil {
			delete(l.prepared, stmt)
			prepared.Close()
		}
	}
}

// Close frees the statement: at once on idle connections, and on the others when they come back to the pool.
func (s *Stmt) Close() error {
	if s.err == nil {
		s.err = errStmtClosed
		for _, l := range slices.Clone(s.db.idle) {
			l.closeStale()
		}
	}
	if s.err == errStmtClosed {
		return nil
	}
	return s.err
}

func (s *Stmt) use(ctx context.Context, work func(*lease, driver.Stmt) error) error {
	if s.err != nil {
		return s.err
	}
	return s.from.use(ctx, func(l *lease) error {
		prepared, err := s.on(ctx, l.link)
		if err != nil {
			return err
		}
		return work(l, prepared)
	})
}

// ExecContext runs a statement that returns no rows.
func (s *Stmt) ExecContext(ctx context.Context, args ...any) (result Result, err error) {
	err = s.use(ctx, func(l *lease, prepared driver.Stmt) (err error) {
		result, err = l.execPrepared(ctx, prepared, args)
		return err
	})
	return result, err
}

// QueryContext runs a query.
func (s *Stmt) QueryContext(ctx context.Context, args ...any) (rows *Rows, err error) {
	err = s.use(ctx, func(l *lease, prepared driver.Stmt) error {
		found, err := l.queryPrepared(ctx, prepared, args)
		if err == nil {
			rows = newRows(ctx, l, found, nil)
		}
		return err
	})
	return rows, err
}

// QueryRowContext runs a query for its first row.
func (s *Stmt) QueryRowContext(ctx context.Context, args ...any) *Row {
	return firstRow(s.QueryContext(ctx, args...))
}

// Exec is ExecContext without a context.
func (s *Stmt) Exec(args ...any) (Result, error) { return s.ExecContext(context.Background(), args...) }

// Query is QueryContext without a context.
func (s *Stmt) Query(args ...any) (*Rows, error) {
	return s.QueryContext(context.Background(), args...)
}

// QueryRow is QueryRowContext without a context.
func (s *Stmt) QueryRow(args ...any) *Row { return firstRow(s.Query(args...)) }

// call converts arguments, and passes them to the newer form of a driver's method or else to the older.
func call[R any](ctx context.Context, l *link, prepared driver.Stmt, args []any,
	newer func([]driver.NamedValue) (R, error), older func([]driver.Value) (R, error)) (none R, err error) {
	named, err := convertArguments(l.conn, prepared, args)
	if err != nil {
		return none, err
	}
	if newer != nil {
		return newer(named)
	}
	values := make([]driver.Value, len(named))
	for i, arg := range named {
		if values[i] = arg.Value; arg.Name != "" {
			return none, errors.New("sql: driver does not support the use of Named Parameters")
		}
	}
	if err := ctx.Err(); err != nil {
		return none, err
	}
	return older(values)
}

func (l *link) execPrepared(ctx context.Context, prepared driver.Stmt, args []any) (driver.Result, error) {
	if stmt, ok := prepared.(driver.StmtExecContext); ok {
		return call(ctx, l, prepared, args, func(v []driver.NamedValue) (driver.Result, error) { return stmt.ExecContext(ctx, v) }, nil)
	}
	return call(ctx, l, prepared, args, nil, prepared.Exec)
}

func (l *link) queryPrepared(ctx context.Context, prepared driver.Stmt, args []any) (driver.Rows, error) {
	if stmt, ok := prepared.(driver.StmtQueryContext); ok {
		return call(ctx, l, prepared, args, func(v []driver.NamedValue) (driver.Rows, error) { return stmt.QueryContext(ctx, v) }, nil)
	}
	return call(ctx, l, prepared, args, nil, prepared.Query)
}

func (l *link) execDirectly(ctx context.Context, query string, args []any) (driver.Result, error) {
	switch conn := l.conn.(type) {
	case driver.ExecerContext:
		return call(ctx, l, nil, args, func(v []driver.NamedValue) (driver.Result, error) { return conn.ExecContext(ctx, query, v) }, nil)
	case driver.Execer:
		return call(ctx, l, nil, args, nil, func(v []driver.Value) (driver.Result, error) { return conn.Exec(query, v) })
	}
	return nil, driver.ErrSkip
}

func (l *link) queryDirectly(ctx context.Context, query string, args []any) (driver.Rows, error) {
	switch conn := l.conn.(type) {
	case driver.QueryerContext:
		return call(ctx, l, nil, args, func(v []driver.NamedValue) (driver.Rows, error) { return conn.QueryContext(ctx, query, v) }, nil)
	case driver.Queryer:
		return call(ctx, l, nil, args, nil, func(v []driver.Value) (driver.Rows, error) { return conn.Query(query, v) })
	}
	return nil, driver.ErrSkip
}

func runExec(ctx context.Context, from source, query string, args []any) (result Result, err error) {
	err = from.use(ctx, func(l *lease) (err error) {
		if result, err = l.execDirectly(ctx, query, args); err != driver.ErrSkip {
			return err
		}
		prepared, err := l.prepare(ctx, query)
		if err == nil {
			defer prepared.Close()
			result, err = l.execPrepared(ctx, prepared, args)
		}
		return err
	})
	return result, err
}

func runQuery(ctx context.Context, from source, query string, args []any) (rows *Rows, err error) {
	err = from.use(ctx, func(l *lease) error {
		var prepared driver.Stmt
		found, err := l.queryDirectly(ctx, query, args)
		if err == driver.ErrSkip {
			if prepared, err = l.prepare(ctx, query); err != nil {
				return err
			}
			if found, err = l.queryPrepared(ctx, prepared, args); err != nil {
				prepared.Close()
			}
		}
		if err == nil {
			rows = newRows(ctx, l, found, prepared)
		}
		return err
	})
	return rows, err
}

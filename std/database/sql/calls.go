package sql

import "context"

// ExecContext runs a statement that returns no rows.
func (db *DB) ExecContext(ctx context.Context, query string, args ...any) (Result, error) {
	return runExec(ctx, db, query, args)
}

// Exec is ExecContext without a context.
func (db *DB) Exec(query string, args ...any) (Result, error) {
	return db.ExecContext(context.Background(), query, args...)
}

// QueryContext runs a query.
func (db *DB) QueryContext(ctx context.Context, query string, args ...any) (*Rows, error) {
	return runQuery(ctx, db, query, args)
}

// Query is QueryContext without a context.
func (db *DB) Query(query string, args ...any) (*Rows, error) {
	return db.QueryContext(context.Background(), query, args...)
}

// QueryRowContext runs a query for its first row.
func (db *DB) QueryRowContext(ctx context.Context, query string, args ...any) *Row {
	return firstRow(runQuery(ctx, db, query, args))
}

// QueryRow is QueryRowContext without a context.
func (db *DB) QueryRow(query string, args ...any) *Row {
	return db.QueryRowContext(context.Background(), query, args...)
}

// PrepareContext prepares a statement.
func (db *DB) PrepareContext(ctx context.Context, query string) (*Stmt, error) {
	return db.prepare(ctx, db, query)
}

// Prepare is PrepareContext without a context.
func (db *DB) Prepare(query string) (*Stmt, error) {
	return db.PrepareContext(context.Background(), query)
}

// ExecContext runs a statement that returns no rows.
func (c *Conn) ExecContext(ctx context.Context, query string, args ...any) (Result, error) {
	return runExec(ctx, c, query, args)
}

// QueryContext runs a query.
func (c *Conn) QueryContext(ctx context.Context, query string, args ...any) (*Rows, error) {
	return runQuery(ctx, c, query, args)
}

// QueryRowContext runs a query for its first row.
func (c *Conn) QueryRowContext(ctx context.Context, query string, args ...any) *Row {
	return firstRow(runQuery(ctx, c, query, args))
}

// PrepareContext prepares a statement.
func (c *Conn) PrepareContext(ctx context.Context, query string) (*Stmt, error) {
	return c.db.prepare(ctx, c, query)
}

// ExecContext runs a statement that returns no rows.
func (tx *Tx) ExecContext(ctx context.Context, query string, args ...any) (Result, error) {
	return runExec(ctx, tx, query, args)
}

// Exec is ExecContext without a context.
func (tx *Tx) Exec(query string, args ...any) (Result, error) {
	return tx.ExecContext(context.Background(), query, args...)
}

// QueryContext runs a query.
func (tx *Tx) QueryContext(ctx context.Context, query string, args ...any) (*Rows, error) {
	return runQuery(ctx, tx, query, args)
}

// Query is QueryContext without a context.
func (tx *Tx) Query(query string, args ...any) (*Rows, error) {
	return tx.QueryContext(context.Background(), query, args...)
}

// QueryRowContext runs a query for its first row.
func (tx *Tx) QueryRowContext(ctx context.Context, query string, args ...any) *Row {
	return firstRow(runQuery(ctx, tx, query, args))
}

// QueryRow is QueryRowContext without a context.
func (tx *Tx) QueryRow(query string, args ...any) *Row {
	return tx.QueryRowContext(context.Background(), query, args...)
}

// PrepareContext prepares a statement.
func (tx *Tx) PrepareContext(ctx context.Context, query string) (*Stmt, error) {
	return tx.db.prepare(ctx, tx, query)
}

// Prepare is PrepareContext without a context.
func (tx *Tx) Prepare(query string) (*Stmt, error) {
	return tx.PrepareContext(context.Background(), query)
}

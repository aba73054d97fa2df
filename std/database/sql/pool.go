package sql

import (
	"context"
	"database/sql/driver"
	"errors"
	"io"
	"slices"
	"sync"
	"time"
)

// DB is a pool of connections that goroutines may share. Its own state needs no lock, since it only changes
// between calls that can block.
type DB struct {
	connector driver.Connector
	idle      []*link
	waiters   []chan *link // each gets a connection, or nil when it may try again
	closed    bool
	stats     DBStats
	maxIdle   int
	lifetime  time.Duration
	idleTime  time.Duration
	sweeper   *time.Timer
}

// DBStats describe a pool.
type DBStats struct {
	MaxOpenConnections int
	OpenConnections    int
	InUse              int
	Idle               int
	WaitCount          int64
	WaitDuration       time.Duration
	MaxIdleClosed      int64
	MaxIdleTimeClosed  int64
	MaxLifetimeClosed  int64
}

// link is one connection. Its lock is held around every call of the driver.
type link struct {
	sync.Mutex
	conn             driver.Conn
	opened, returned time.Time
	prepared         map[*Stmt]driver.Stmt
}

// OpenDB returns a pool for a connector, without connecting yet.
func OpenDB(c driver.Connector) *DB { return &DB{connector: c, maxIdle: 2} }

// Driver returns the pool's driver.
func (db *DB) Driver() driver.Driver { return db.connector.Driver() }

// Stats returns the pool's counts.
func (db *DB) Stats() DBStats {
	stats := db.stats
	stats.Idle, stats.InUse = len(db.idle), stats.OpenConnections-len(db.idle)
	return stats
}

// SetMaxIdleConns limits the connections that are kept while unused. The default is 2.
func (db *DB) SetMaxIdleConns(n int) {
	if db.maxIdle = max(n, 0); db.stats.MaxOpenConnections > 0 {
		db.maxIdle = min(db.maxIdle, db.stats.MaxOpenConnections)
	}
	for len(db.idle) > db.maxIdle {
		db.stats.MaxIdleClosed++
		db.discard(db.takeIdle())
	}
}

// SetMaxOpenConns limits all the connections, unless n is zero.
func (db *DB) SetMaxOpenConns(n int) {
	db.stats.MaxOpenConnections = max(n, 0)
	db.SetMaxIdleConns(db.maxIdle)
}

// SetConnMaxLifetime limits how long a connection is used, unless d is zero.
func (db *DB) SetConnMaxLifetime(d time.Duration) {
	db.lifetime = d
	db.sweep()
}

// SetConnMaxIdleTime limits how long a connection is kept while unused, unless d is zero.
func (db *DB) SetConnMaxIdleTime(d time.Duration) {
	db.idleTime = d
	db.sweep()
}

// Close closes the unused connections, and the others as they come back.
func (db *DB) Close() (err error) {
	if db.closed {
		return nil
	}
	for db.closed = true; db.handOver(nil); {
	}
	for len(db.idle) > 0 {
		err = errors.Join(err, db.discard(db.takeIdle()))
	}
	if closer, ok := db.connector.(io.Closer); ok {
		if closeErr := closer.Close(); closeErr != nil {
			return closeErr
		}
	}
	return err
}

func (db *DB) takeIdle() (l *link) {
	last := len(db.idle) - 1
	l, db.idle = db.idle[last], db.idle[:last]
	return l
}

func (db *DB) handOver(l *link) bool {
	if len(db.waiters) == 0 {
		return false
	}
	first := db.waiters[0]
	db.waiters = db.waiters[1:]
	first <- l
	return true
}

func (db *DB) discard(l *link) error {
	defer db.freePlace()
	l.Lock()
	defer l.Unlock()
	for _, prepared := range l.prepared {
		prepared.Close()
	}
	clear(l.prepared)
	return l.conn.Close()
}

func (db *DB) freePlace() {
	db.stats.OpenConnections--
	db.handOver(nil)
}

// expired also counts the reason.
func (db *DB) expired(l *link) bool {
	switch {
	case db.idleTime > 0 && time.Since(l.returned) > db.idleTime:
		db.stats.MaxIdleTimeClosed++
	case db.lifetime > 0 && time.Since(l.opened) > db.lifetime:
		db.stats.MaxLifetimeClosed++
	default:
		return false
	}
	return true
}

// sweep closes the idle connections that are too old, and comes back each second while others might become so.
func (db *DB) sweep() {
	if db.sweeper != nil || len(db.idle) == 0 || db.lifetime <= 0 && db.idleTime <= 0 {
		return
	}
	db.sweeper = time.AfterFunc(time.Second, func() {
		for i := slices.IndexFunc(db.idle, db.expired); i >= 0; i = slices.IndexFunc(db.idle, db.expired) {
			old := db.idle[i]
			db.idle = slices.Delete(db.idle, i, i+1)
			db.discard(old)
		}
		db.sweeper = nil
		db.sweep()
	})
}

// giveBack takes a connection with the error of its last use.
func (db *DB) giveBack(l *link, err error) {
	l.returned = time.Now()
	l.closeStale()
	validator, validates := l.conn.(driver.Validator)
	limit := db.stats.MaxOpenConnections
	switch {
	case errors.Is(err, driver.ErrBadConn), validates && !validator.IsValid(), db.closed, db.expired(l),
		limit > 0 && db.stats.OpenConnections > limit:
		db.discard(l)
	case db.handOver(l):
	case len(db.idle) < db.maxIdle:
		db.idle = append(db.idle, l)
		db.sweep()
	default:
		db.stats.MaxIdleClosed++
		db.discard(l)
	}
}

func (db *DB) obtain(ctx context.Context, fresh bool) (*link, error) {
	for {
		var l *link
		limit := db.stats.MaxOpenConnections
		switch err, full := ctx.Err(), limit > 0 && db.stats.OpenConnections >= limit; {
		case db.closed:
			return nil, errors.New("sql: database is closed")
		case err != nil:
			return nil, err
		case len(db.idle) > 0 && (!fresh || full):
			l = db.takeIdle()
		case !full:
			return db.connect(ctx)
		default:
			if l = db.wait(ctx); l == nil {
				continue
			}
		}
		resetter, resets := l.conn.(driver.SessionResetter)
		if !db.expired(l) && !(resets && errors.Is(resetter.ResetSession(ctx), driver.ErrBadConn)) {
			return l, nil
		}
		db.discard(l)
	}
}

func (db *DB) connect(ctx context.Context) (*link, error) {
	db.stats.OpenConnections++
	conn, err := db.connector.Connect(ctx)
	if err != nil {
		db.freePlace()
		return nil, err
	}
	return &link{conn: conn, opened: time.Now(), prepared: map[*Stmt]driver.Stmt{}}, nil
}

func (db *DB) wait(ctx context.Context) (l *link) {
	turn, start := make(chan *link, 1), time.Now()
	db.waiters = append(db.waiters, turn)
	db.stats.WaitCount++
	select {
	case l = <-turn:
	case <-ctx.Done():
		db.waiters = slices.DeleteFunc(db.waiters, func(other chan *link) bool { return other == turn })
		// What was handed over in the meantime goes to the next in line.
		if len(turn) > 0 {
			if unwanted := <-turn; unwanted != nil {
				db.giveBack(unwanted, nil)
			} else {
				db.handOver(nil)
			}
		}
	}
	db.stats.WaitDuration += time.Since(start)
	return l
}

// use tries again after a bad connection, the last time on a new one.
func (db *DB) use(ctx context.Context, work func(*lease) error) (err error) {
	for attempt := range 3 {
		var l *link
		if l, err = db.obtain(ctx, attempt == 2); err == nil {
			err = (&lease{link: l, end: func(err error) { db.giveBack(l, err) }}).run(work)
		}
		if !errors.Is(err, driver.ErrBadConn) {
			break
		}
	}
	return err
}

// PingContext checks that the database can be reached.
func (db *DB) PingContext(ctx context.Context) error { return ping(ctx, db) }

// Ping is PingContext without a context.
func (db *DB) Ping() error { return ping(context.Background(), db) }

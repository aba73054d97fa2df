package tls

// Resuming a session. The tickets are the host's own, so a program can neither read nor make one.

import (
	"crypto/rand"
	"crypto/sha512"
	"crypto/x509"
	"slices"
	"strconv"
)

// A ClientSessionState is what a client needs in order to resume a session.
type ClientSessionState struct {
	ticket       []byte
	chain        []*x509.Certificate
	verified     [][]*x509.Certificate
	ocspResponse []byte
	curve        CurveID
}

// A ClientSessionCache keeps a client's sessions, by the server's name. Putting nil removes one.
type ClientSessionCache interface {
	Get(sessionKey string) (session *ClientSessionState, ok bool)
	Put(sessionKey string, cs *ClientSessionState)
}

// NewLRUClientSessionCache returns a cache that keeps the sessions that were used last; 64 if capacity is below 1.
func NewLRUClientSessionCache(capacity int) ClientSessionCache {
	if capacity < 1 {
		capacity = 64
	}
	return &recentSessions{capacity: capacity, sessions: map[string]*ClientSessionState{}}
}

type recentSessions struct {
	capacity int
	sessions map[string]*ClientSessionState
	// keys has the least recently used first.
	keys []string
}

func (r *recentSessions) Get(sessionKey string) (*ClientSessionState, bool) {
	session, ok := r.sessions[sessionKey]
	if ok {
		r.Put(sessionKey, session)
	}
	return session, ok
}

func (r *recentSessions) Put(sessionKey string, cs *ClientSessionState) {
	if at := slices.Index(r.keys, sessionKey); at >= 0 {
		r.keys = slices.Delete(r.keys, at, at+1)
		delete(r.sessions, sessionKey)
	}
	if cs == nil {
		return
	}
	if len(r.keys) == r.capacity {
		delete(r.sessions, r.keys[0])
		r.keys = r.keys[1:]
	}
	r.keys, r.sessions[sessionKey] = append(r.keys, sessionKey), cs
}

// sessionCache returns a client's cache, or nil, and the server's key in it.
func (c *Conn) sessionCache() (cache ClientSessionCache, key string) {
	if cache = c.config.ClientSessionCache; cache == nil || c.isServer || c.config.SessionTicketsDisabled {
		return nil, ""
	}
	if key = c.config.ServerName; key == "" {
		key = c.raw.RemoteAddr().String()
	}
	return cache, key
}

// sessionToResume returns an earlier session, if its server would still be trusted now, under this Config.
func (c *clientSide) sessionToResume() *ClientSessionState {
	cache, key := c.sessionCache()
	if cache == nil {
		return nil
	}
	found, ok := cache.Get(key)
	if !ok || found == nil || found.ticket == nil || found.verified == nil && !c.config.InsecureSkipVerify {
		return nil
	}
	if _, err := c.config.verifyServer(found.chain); err != nil {
		return nil
	}
	return found
}

func (c *clientSide) forgetSession() {
	if cache, key := c.sessionCache(); c.resuming != nil {
		cache.Put(key, nil)
	}
}

// keepTicket stores the ticket that the server has just sent, if it has.
func (c *Conn) keepTicket() {
	if cache, key := c.sessionCache(); cache != nil {
		if ticket, s := takeTicket(c.session), &c.state; ticket != nil {
			cache.Put(key, &ClientSessionState{ticket, s.PeerCertificates, s.VerifiedChains, s.OCSPResponse, s.CurveID})
		}
	}
}

// SetSessionTicketKeys sets the key of a server's tickets to the first. A ticket under another is not resumed.
func (c *Config) SetSessionTicketKeys(keys [][32]byte) {
	if len(keys) == 0 {
		panic("tls: keys must have at least one key")
	}
	c.givenTicketKey = slices.Clone(keys[0][:])
}

// ticketKeys returns the keys for the sessions of one kind, or nil if they are not to be resumed. A ticket would
// not hold a client's whole chain, so a server that asks for one resumes nothing.
func (c *Config) ticketKeys(original *Config, kind string) []byte {
	if c.SessionTicketsDisabled || c.ClientAuth != NoClientCert {
		return nil
	}
	var secret []byte
	for _, config := range []*Config{original, c} {
		if config.givenTicketKey != nil {
			secret = config.givenTicketKey
		} else if config.SessionTicketKey != [32]byte{} {
			secret = config.SessionTicketKey[:]
		}
	}
	if secret == nil {
		// A key of our own is replaced each day, and the old one forgotten.
		today := []byte(strconv.FormatInt(c.now().Unix()/86400, 10))
		if drawn := original.drawnTicketKey; drawn == nil || !slices.Equal(drawn[32:], today) {
			drawn = append(make([]byte, 32), today...)
			rand.Read(drawn[:32])
			original.drawnTicketKey = drawn
		}
		secret = original.drawnTicketKey
	}
	keys := sha512.Sum384(slices.Concat(secret, []byte(kind)))
	return keys[:]
}

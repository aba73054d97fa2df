// Package user looks up accounts in /etc/passwd and /etc/group.
package user

import (
	"errors"
	"internal/kernel"
	"os"
	"slices"
	"strconv"
	"strings"
)

// A User is an account.
type User struct {
	Uid      string
	Gid      string
	Username string
	Name     string
	HomeDir  string
}

// A Group is a group of accounts.
type Group struct {
	Gid  string
	Name string
}

// The errors for a name or a number that nothing has.
type (
	UnknownUserError    string
	UnknownUserIdError  int
	UnknownGroupError   string
	UnknownGroupIdError string
)

func (e UnknownUserError) Error() string    { return "user: unknown user " + string(e) }
func (e UnknownUserIdError) Error() string  { return "user: unknown userid " + strconv.Itoa(int(e)) }
func (e UnknownGroupError) Error() string   { return "group: unknown group " + string(e) }
func (e UnknownGroupIdError) Error() string { return "group: unknown groupid " + string(e) }

// The columns that both files have.
const (
	nameColumn   = 0
	numberColumn = 2
)

// records gives the lines of a file that have at least width columns. A missing file has none.
func records(file string, width int) (found [][]string, err error) {
	data, err := os.ReadFile(file)
	if err != nil && !os.IsNotExist(err) {
		return nil, err
	}
	for _, line := range strings.Split(string(data), "\n") {
		columns := strings.Split(strings.TrimSpace(line), ":")
		// A line that starts with a sign refers to a directory service.
		if len(columns) < width || columns[nameColumn] == "" || strings.Contains("#+-", columns[nameColumn][:1]) {
			continue
		}
		if _, err := strconv.Atoi(columns[numberColumn]); err == nil {
			found = append(found, columns)
		}
	}
	return found, nil
}

func find(file string, width, column int, value string, unknown error) ([]string, error) {
	all, err := records(file, width)
	if err != nil {
		return nil, err
	}
	if at := slices.IndexFunc(all, func(columns []string) bool { return columns[column] == value }); at >= 0 {
		return all[at], nil
	}
	return nil, unknown
}

func findUser(column int, value string, unknown error) (*User, error) {
	columns, err := find("/etc/passwd", 6, column, value, unknown)
	if err != nil {
		return nil, err
	}
	name, _, _ := strings.Cut(columns[4], ",")
	return &User{Uid: columns[numberColumn], Gid: columns[3], Username: columns[nameColumn], Name: name, HomeDir: columns[5]}, nil
}

func findGroup(column int, value string, unknown error) (*Group, error) {
	columns, err := find("/etc/group", 4, column, value, unknown)
	if err != nil {
		return nil, err
	}
	return &Group{Gid: columns[numberColumn], Name: columns[nameColumn]}, nil
}

// Current returns the user who runs the program. The host may know one whom the files do not list.
func Current() (*User, error) {
	uid := strconv.Itoa(os.Getuid())
	listed, err := findUser(numberColumn, uid, UnknownUserIdError(os.Getuid()))
	if name, home := kernel.User(); err != nil && name != "" {
		return &User{Uid: uid, Gid: strconv.Itoa(os.Getgid()), Username: name, HomeDir: home}, nil
	}
	return listed, err
}

// Lookup finds a user by name.
func Lookup(username string) (*User, error) {
	if own, err := Current(); err == nil && own.Username == username {
		return own, nil
	}
	return findUser(nameColumn, username, UnknownUserError(username))
}

// LookupId finds a user by number.
func LookupId(uid string) (*User, error) {
	number, err := strconv.Atoi(uid)
	if err != nil {
		return nil, err
	}
	if number == os.Getuid() {
		return Current()
	}
	return findUser(numberColumn, strconv.Itoa(number), UnknownUserIdError(number))
}

// LookupGroup finds a group by name.
func LookupGroup(name string) (*Group, error) {
	return findGroup(nameColumn, name, UnknownGroupError(name))
}

// LookupGroupId finds a group by number.
func LookupGroupId(gid string) (*Group, error) {
	number, err := strconv.Atoi(gid)
	if err != nil {
		return nil, err
	}
	return findGroup(numberColumn, strconv.Itoa(number), UnknownGroupIdError(strconv.Itoa(number)))
}

// GroupIds returns the numbers of the user's groups, the primary one first.
func (u *User) GroupIds() ([]string, error) {
	if _, err := strconv.Atoi(u.Gid); err != nil {
		return nil, errors.New("user: list groups for " + u.Username + ": invalid gid " + strconv.Quote(u.Gid))
	}
	groups, err := records("/etc/group", 4)
	if err != nil {
		return nil, err
	}
	ids := []string{u.Gid}
	for _, columns := range groups {
		member := u.Username != "" && slices.Contains(strings.Split(columns[3], ","), u.Username)
		if member && !slices.Contains(ids, columns[numberColumn]) {
			ids = append(ids, columns[numberColumn])
		}
	}
	return ids, nil
}

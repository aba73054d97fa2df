import { errorCode, type FileStatus, type FileSystem } from "../../runtime/files.js";

const typeMask = 0o170000;
/** Regular files, directories and symbolic links. */
const copyableTypes = [0o100000, 0o040000, 0o120000];

/** One file of the host, read when it is first needed and then kept, so that all who start from it see the same. */
export class Original {
  private readonly children = new Map<string, Original | undefined>();
  private listed: string[] | undefined;
  private bytes: Uint8Array | undefined;

  private constructor(
    private readonly host: FileSystem,
    readonly path: string,
    readonly status: FileStatus,
  ) {}

  static root(host: FileSystem): Original {
    return new Original(host, "", host.stat("/", true));
  }

  /** Whether it is a device, a socket, a pipe or a view of the kernel, none of which a copy can stand for. */
  get isLive(): boolean {
    return !copyableTypes.includes(this.status.mode & typeMask) || /^\/(proc|sys)\//.test(this.path);
  }

  child(name: string): Original | undefined {
    if (!this.children.has(name)) this.children.set(name, this.find(`${this.path}/${name}`));
    return this.children.get(name);
  }

  private find(path: string): Original | undefined {
    try {
      return new Original(this.host, path, this.host.stat(path, false));
    } catch (thrown) {
      if (errorCode(thrown) === undefined) throw thrown;
      return undefined;
    }
  }

  names(): readonly string[] {
    return (this.listed ??= this.host.readDir(this.path || "/").sort());
  }

  target(): string {
    return this.host.readlink(this.path);
  }

  /** Nobody may change these bytes. */
  contents(): Uint8Array {
    if (this.bytes) return this.bytes;
    const bytes = new Uint8Array(this.status.size);
    const file = this.host.open(this.path, { read: true, write: false }, 0);
    try {
      for (let at = 0, count = 1; count > 0 && at < bytes.length; at += count)
        count = file.read(bytes.subarray(at), at);
    } finally {
      file.close();
    }
    return (this.bytes = bytes);
  }
}

/** The host's files beneath a file system in memory, which copies each as it comes to it. Nothing is written to them. */
export interface Underlay {
  readonly root: Original;
  /** Hears of a path that was asked for and left out, because it `isLive`. */
  onLive(path: string): void;
}

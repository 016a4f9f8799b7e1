//! The modules of the standard library, in any version that tdop knows or on any system.

/// Whether `name` is a top-level module.
pub(crate) fn is_package(name: &str) -> bool {
    PACKAGES.split_whitespace().any(|it| it == name)
}

/// The module that must be imported to reach `dotted`: `xml.sax` for `xml.sax.parse`, but `os` for
/// `os.path.join`. `None` if it is not in the standard library.
pub(crate) fn module_of(dotted: &str) -> Option<&str> {
    let package = dotted.split('.').next().filter(|it| is_package(it))?;

    let is_prefix = |it: &&str| {
        dotted.strip_prefix(*it).is_some_and(|rest| rest.is_empty() || rest.starts_with('.'))
    };
    let longest = SUBMODULES.split_whitespace().filter(is_prefix).map(str::len).max();
    Some(&dotted[..longest.unwrap_or(package.len())])
}

/// Whether importing `module` does something that a program may count on.
pub(crate) fn has_effect(module: &str) -> bool {
    matches!(module, "readline" | "rlcompleter" | "site" | "antigravity" | "this")
}

const PACKAGES: &str = "
    __main__ _thread abc aifc annotationlib antigravity argparse array ast asynchat asyncio asyncore
    atexit audioop base64 bdb binascii binhex bisect builtins bz2 cProfile calendar cgi cgitb chunk
    cmath cmd code codecs codeop collections colorsys compileall compression concurrent configparser
    contextlib contextvars copy copyreg crypt csv ctypes curses dataclasses datetime dbm decimal
    difflib dis distutils doctest dummy_threading email encodings ensurepip enum errno faulthandler
    fcntl filecmp fileinput fnmatch formatter fractions ftplib functools gc genericpath getopt
    getpass gettext glob graphlib grp gzip hashlib heapq hmac html http idlelib imaplib imghdr imp
    importlib inspect io ipaddress itertools json keyword lib2to3 linecache locale logging lzma
    mailbox mailcap marshal math mimetypes mmap modulefinder msilib msvcrt multiprocessing netrc nis
    nntplib nt ntpath nturl2path numbers opcode operator optparse os ossaudiodev parser pathlib pdb
    pickle pickletools pipes pkgutil platform plistlib poplib posix posixpath pprint profile
    profiling pstats pty pwd py_compile pyclbr pydoc pydoc_data pyexpat queue quopri random re
    readline reprlib resource rlcompleter runpy sched secrets select selectors shelve shlex shutil
    signal site smtpd smtplib sndhdr socket socketserver spwd sqlite3 sre_compile sre_constants
    sre_parse ssl stat statistics string stringprep struct subprocess sunau symbol symtable sys
    sysconfig syslog tabnanny tarfile telnetlib tempfile termios test textwrap this threading time
    timeit tkinter token tokenize tomllib trace traceback tracemalloc tty turtle turtledemo types
    typing unicodedata unittest urllib uu uuid venv warnings wave weakref webbrowser winreg winsound
    wsgiref xdrlib xml xmlrpc zipapp zipfile zipimport zlib zoneinfo
";

/// The submodules that importing their package does not load.
const SUBMODULES: &str = "
    asyncio.proactor_events asyncio.windows_events asyncio.windows_utils collections.abc
    compression.bz2 compression.gzip compression.lzma compression.zlib compression.zstd
    concurrent.futures concurrent.interpreters ctypes.macholib ctypes.util ctypes.wintypes
    curses.ascii curses.panel curses.textpad dbm.dumb dbm.gnu dbm.ndbm dbm.sqlite3 email.base64mime
    email.charset email.contentmanager email.encoders email.errors email.feedparser email.generator
    email.header email.headerregistry email.iterators email.message email.mime
    email.mime.application email.mime.audio email.mime.base email.mime.image email.mime.message
    email.mime.multipart email.mime.nonmultipart email.mime.text email.parser email.policy
    email.quoprimime email.utils html.parser http.client http.cookiejar http.cookies http.server
    importlib.abc importlib.machinery importlib.metadata importlib.readers importlib.resources
    importlib.resources.readers importlib.resources.simple importlib.simple importlib.util json.tool
    logging.config logging.handlers multiprocessing.connection multiprocessing.dummy
    multiprocessing.forkserver multiprocessing.heap multiprocessing.managers multiprocessing.pool
    multiprocessing.queues multiprocessing.resource_sharer multiprocessing.resource_tracker
    multiprocessing.shared_memory multiprocessing.sharedctypes multiprocessing.spawn
    multiprocessing.synchronize multiprocessing.util sqlite3.dump string.templatelib
    tkinter.colorchooser tkinter.commondialog tkinter.dialog tkinter.dnd tkinter.filedialog
    tkinter.font tkinter.messagebox tkinter.scrolledtext tkinter.simpledialog tkinter.tix
    tkinter.ttk unittest.mock urllib.error urllib.parse urllib.request urllib.response
    urllib.robotparser wsgiref.handlers wsgiref.headers wsgiref.simple_server wsgiref.types
    wsgiref.util wsgiref.validate xml.dom xml.dom.NodeFilter xml.dom.minidom xml.dom.pulldom
    xml.etree xml.etree.ElementInclude xml.etree.ElementPath xml.etree.ElementTree
    xml.etree.cElementTree xml.parsers xml.parsers.expat xml.sax xml.sax.saxutils xmlrpc.client
    xmlrpc.server
";

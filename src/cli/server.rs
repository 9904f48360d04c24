//! flookup's server mode: a datagram of words in, a datagram of answers out.

use std::io::{self, Write};
use std::net::{SocketAddr, UdpSocket};

use anyhow::Context as _;

use super::console::Console;
use retra::Warning;

/// The most that UDP carries.
const DATAGRAM_BYTES: usize = 65_507;

/// Answers until the program is ended.
pub fn serve(
    address: SocketAddr,
    console: &Console,
    mut answer: impl FnMut(&[u8]) -> anyhow::Result<Vec<u8>>,
) -> anyhow::Result<()> {
    let socket = UdpSocket::bind(address).with_context(|| format!("cannot listen on {address}"))?;
    let address = socket.local_addr()?;
    let (ip, port) = (address.ip(), address.port());
    writeln!(io::stdout(), "Started flookup server on {ip} port {port}")?;
    let mut request = vec![0; DATAGRAM_BYTES];
    loop {
        let (length, sender) = socket.recv_from(&mut request)?;
        if let Err(error) = socket.send_to(&answer(&request[..length])?, sender) {
            let message = format!("the answer to {sender} was not sent: {error}");
            console.warn(Warning::Environment, &message);
        }
    }
}

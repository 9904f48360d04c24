//! The pictures of a `retra.Transducer`, which a session draws.

use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::session::{Session, Text};
use crate::settings::Keywords;
use crate::transducer::Transducer;

#[pymethods]
impl Transducer {
    /// Its picture. This needs Graphviz, and refuses a network that is too large to look at.
    fn to_svg(&self, py: Python<'_>) -> PyResult<String> {
        let session = Session::with_settings(self.settings.clone());
        session.push(py, self)?;
        session.run(py, Text::Given("write svg".into()))
    }

    /// What Jupyter shows: the picture, or else the size and why there is no picture.
    #[pyo3(signature = (**_options))]
    fn _repr_mimebundle_<'py>(
        &self,
        py: Python<'py>,
        _options: Option<&Keywords<'_>>,
    ) -> PyResult<Bound<'py, PyDict>> {
        let (bundle, mut text) = (PyDict::new(py), self.__repr__(py)?);
        match self.to_svg(py) {
            Ok(picture) => bundle.set_item("image/svg+xml", picture)?,
            Err(error) => match error.value(py).getattr_opt("message")? {
                Some(reason) => text += &format!("\nNot drawn: {reason}"),
                None => return Err(error),
            },
        }
        bundle.set_item("text/plain", text)?;
        Ok(bundle)
    }
}

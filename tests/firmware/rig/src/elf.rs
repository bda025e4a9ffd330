//! What the rig needs from a linked firmware.

use std::collections::HashMap;
use std::path::Path;

use object::elf::PT_LOAD;
use object::read::elf::{ElfFile32, ProgramHeader};
use object::{LittleEndian, Object, ObjectSymbol};

use crate::Result;

pub struct Elf(Vec<u8>);

impl Elf {
    pub fn open(path: &Path) -> Result<Self> {
        Ok(Self(std::fs::read(path).map_err(|error| format!("{}: {error}", path.display()))?))
    }

    fn parse(&self) -> Result<ElfFile32<'_, LittleEndian>> {
        Ok(ElfFile32::parse(self.0.as_slice())?)
    }

    /// The bytes that a programmer would write, from the lowest address on.
    pub fn flash_image(&self) -> Result<Vec<u8>> {
        let mut segments = Vec::new();
        for header in self.parse()?.elf_program_headers() {
            let bytes = header.data(LittleEndian, self.0.as_slice()).map_err(|()| "cut short")?;
            if header.p_type(LittleEndian) == PT_LOAD && !bytes.is_empty() {
                segments.push((header.p_paddr(LittleEndian) as usize, bytes));
            }
        }
        segments.sort();
        let (base, _) = *segments.first().ok_or("nothing to load")?;
        let mut image = Vec::new();
        for (address, bytes) in segments {
            image.resize(address - base, 0xFF);
            image.extend(bytes);
        }
        Ok(image)
    }

    /// The bytes of the compiler's own routines, which most firmware links anyway.
    pub fn helpers_len(&self) -> Result<u64> {
        let is_helper = |name: &str| name.contains("__aeabi") || name.contains("compiler_builtins");
        let file = self.parse()?;
        let helpers = file.symbols().filter(|symbol| symbol.name().is_ok_and(is_helper));
        // A routine may have several names.
        let sizes: HashMap<_, _> =
            helpers.map(|symbol| (symbol.address(), symbol.size())).collect();
        Ok(sizes.values().sum())
    }

    /// The size of a symbol, if it was linked.
    pub fn size_of(&self, name: &str) -> Result<Option<u64>> {
        Ok(self.parse()?.symbol_by_name(name).map(|symbol| symbol.size()))
    }
}
